import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { Specification, each, equal, timeout, verifyEach } from 'tuvok';
import { BIN, Project, ROOT } from './support/project.js';

const PAGES = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter(
  (page) => page.endsWith('.md') && existsSync(join(ROOT, page)),
);
const FENCE = /^(`{3,})(\w*)(?: file=(\S+))?[^\n]*\n([^]*?)^\1$/gm;
const TOOLS = ['vitest', 'jest', 'mocha', 'esbuild', 'rollup', 'webpack', 'vite', 'eslint', 'oxlint'];

const TESTING_LIBRARY = ['react', 'user-event', 'jest-dom'].map((name) => `@testing-library/${name}`);
const LIBRARIES = ['fast-check', 'react', ...TESTING_LIBRARY];

const withoutTimes = (text: string) =>
  text
    .replace(/\d+(?:\.\d+)? ?m?s\b/g, 'TIME')
    .replace(/(time(?:stamp)?=|"?duration(?:Ms|_ms)"?:? )"?[\d.:TZ-]+"?/g, '$1TIME')
    .replace(/[ \t]+$/gm, '')
    .trim();

/** A line that is just `…` stands for any lines. */
function agrees(shown: string, actual: string) {
  const lines = withoutTimes(shown).split('\n');
  const pattern = lines.map((line) =>
    line.trim() === '…' ? '(?:.*\n)*?' : `${line.replace(/[^\w\s]/g, (c) => (c < '\x7f' ? `\\${c}` : c))}\n`,
  );
  return new RegExp(`^${pattern.join('')}$`).test(`${withoutTimes(actual)}\n`);
}

/** Plays a page from top to bottom, as a reader would: writes its files, and runs its commands. */
class Reader {
  readonly project = new Project({}, [...TOOLS, ...LIBRARIES]);
  readonly differences: { shown: string; actual: string }[] = [];
  readonly specs: string[] = [];
  readonly nameless: string[] = [];
  commands = '';

  constructor() {
    const bin = join(this.project.dir, 'node_modules/.bin');
    mkdirSync(bin);
    symlinkSync(BIN, join(bin, 'tuvok'));
    for (const tool of TOOLS) symlinkSync(join(ROOT, 'node_modules/.bin', tool), join(bin, tool));
  }

  /** Gives the page with its outputs brought up to date. */
  play(page: string) {
    return page.replace(FENCE, (fence, ticks, language, file, body) => {
      const isSpec = /class \w+ extends Specification/.test(body) && language !== 'groovy';
      if (file) this.project.write({ [file]: body });
      if (isSpec && language !== 'console') (file ? this.specs : this.nameless).push(file ?? body);
      if (language !== 'console') return fence;
      const steps = body.split(/^(?=\$ )/m).map((step: string) => this.step(step));
      return `${ticks}console\n${steps.join('')}${ticks}`;
    });
  }

  private step(step: string) {
    const [, command, shown] = /^\$ (.*)\n([^]*)/.exec(step)!;
    const { dir } = this.project;
    const env = this.project.env({
      PATH: [join(dir, 'node_modules/.bin'), dirname(process.execPath), process.env.PATH].join(delimiter),
    });
    const run = spawnSync('bash', ['-c', `exec 2>&1; npx() { "$@"; }; ${command}`], {
      cwd: dir,
      env,
      encoding: 'utf8',
      timeout: 60_000,
    });
    const actual = run.stdout.replaceAll(dir, '/project');
    this.commands += /^npx tuvok(?: -.*)?$/.test(command) ? this.specs.join('\n') : `${command}\n`;
    if (agrees(shown, actual)) return step;
    this.differences.push({ shown: withoutTimes(shown), actual: withoutTimes(actual) });
    return `$ ${command}\n${actual.replace(/[ \t]+$/gm, '').replace(/^\n+|\n*$/g, '')}\n`;
  }

  /** The failures of the specs that no command of the page has run. */
  unexpectedFailures() {
    const rest = this.specs.filter((file) => !this.commands.includes(file) && /[._]spec\./.test(file));
    if (rest.length === 0) return [];
    const { errors, results } = this.project.report(rest);
    return [...errors, ...results.flatMap((result) => result.failures)].map(
      ({ file, line, message }) => `${file}:${line} ${message}`,
    );
  }
}

@timeout(180_000)
export class DocsSpec extends Specification {
  '#page shows what really happens'(page: string) {
    given: 'a reader who types along';
    const reader = new Reader();

    when: 'the page is played';
    const updated = reader.play(readFileSync(join(ROOT, page), 'utf8'));
    if (process.env.UPDATE_DOCS) writeFileSync(join(ROOT, page), updated);

    then: 'every output is the real one; UPDATE_DOCS=1 rewrites them';
    if (!process.env.UPDATE_DOCS) verifyEach(reader.differences, ({ shown, actual }) => actual === shown);
    reader.nameless === equal([]);
    reader.unexpectedFailures() === equal([]);

    where: page = each(PAGES);
  }

  '#page links only to what exists'(page: string) {
    given: 'its relative links';
    const prose = readFileSync(join(ROOT, page), 'utf8')
      .replace(FENCE, '')
      .replace(/`[^`\n]*`/g, '');
    const targets = [...prose.matchAll(/\]\((?!https?:)([^)#]+)[^)]*\)/g)].map(([, target]) => target);

    expect: targets.filter((target) => !existsSync(join(ROOT, dirname(page), target))) === equal([]);

    where: page = each(PAGES);
  }
}
