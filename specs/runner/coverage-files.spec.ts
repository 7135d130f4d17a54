import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Specification, containing, each, equal, timeout } from 'tuvok';
import { run } from 'tuvok/runner';
import { configWith, countedFiles, covering, signSpec } from './covering.js';
import { passes, runIn, specFile } from './support.js';

const ONLY_LOADED = 'Without coverage.include, only the files that were loaded';
const CODE = 'export const a = 1;';

const VIEW = `import { writeFileSync } from 'node:fs';
writeFileSync('executed.log', '');
enum Size { Small }
export abstract class Shape { abstract area(): number; static unit = Size.Small; size(a = 1) { return a ?? 2; } }
export const View = ({ on }: { on?: boolean }) => (on ? <b>é😀</b> : on || null);
/* v8 ignore next */
export function ignored() { return 1; }
export function pick(n: number) {
  switch (n) { case 1: return 2; default: if (n) return 3; }
}`;

@timeout(60_000)
export class CoverageFilesSpec extends Specification {
  'a file that is never loaded has all that it would have if loaded, at zero, and is not executed'() {
    const project = covering(
      { include: 'src/view.tsx' },
      { 'src/view.tsx': VIEW, 'tsconfig.json': '{ "compilerOptions": { "jsx": "react" } }' },
    );
    const counts = () => project.report(['--coverage', '--shard', '1/1']).coverage!.counts!.files[0];

    when: 'it is counted without being loaded';
    const unloaded = counts();

    then: !existsSync(join(project.dir, 'executed.log'));
    new Set([unloaded.s, unloaded.f, unloaded.b].flatMap((hits) => Object.values(hits).flat())) === equal(new Set([0]));
    Object.keys(unloaded.f).length === 3;

    when: project.write({ 'a.spec.ts': specFile([passes('loads')], "import './src/view';") });
    const loaded = counts();

    then: loaded.s[0] === 1;
    [unloaded.statementMap, unloaded.fnMap, unloaded.branchMap] ===
      equal([loaded.statementMap, loaded.fnMap, loaded.branchMap]);
  }

  '#coverage counts #files'(coverage: object, files: string) {
    const project = covering(coverage, {
      'a.spec.ts': signSpec(1).replace('import fs', "import './other'; import fs"),
      'other.ts': CODE,
      'src/[id]/page.js': CODE,
      'src/old/old.ts': CODE,
    });

    when: 'the flag turns the object on';
    const { stdout, status } = project.tuvok(['--coverage']);

    then: status === 0;
    countedFiles(project) === files;
    stdout.includes(ONLY_LOADED) === !('include' in coverage);

    where: [coverage, files] = each<[object, string]>([
      [{}, 'other.ts src/sign.ts'],
      [{ exclude: 'src' }, 'other.ts'],
      [{ include: ['./src/'], exclude: ['**/old'] }, 'src/[id]/page.js src/sign.ts'],
      [{ include: ['src/**/*.{ts,tsx}', '!src/old/**'] }, 'src/sign.ts'],
      [{ include: 'src/[id]' }, 'src/[id]/page.js'],
    ]);
  }

  '#pattern counts nothing but sources, also in a narrowed second run'(pattern: string) {
    const rest = { setupFiles: 'before.ts', globalSetup: 'global.ts', include: ['*.spec.ts', 'checks/*'] };
    const project = covering(true, {
      'tuvok.config.ts': configWith({ enabled: true, include: pattern }, rest),
      'before.ts': CODE,
      'global.ts': 'export default () => { Math.abs(1); };',
      'checks/named.ts': specFile([passes('a')]),
      'src/b.spec.ts': specFile([passes('b')]),
      'src/c.test.ts': "it('is foreign', () => {});",
      'src/types.d.ts': 'export const broken = ;',
      'src/style.css': 'a {}',
      'src/node_modules/pkg/index.js': CODE,
    });

    when: project.tuvok();
    const { warnings } = project.report(['a.spec.ts']);

    then: countedFiles(project) === 'src/sign.ts';
    warnings === equal([]);

    where: [pattern] = each<[string]>([['.'], ['**/*']]);
  }

  'with #coverage and #flags, coverage is #isOn'(coverage: unknown, flags: string[], isOn: boolean) {
    expect: 'coverage' in covering(coverage).report(flags) === isOn;

    where: [coverage, flags, isOn] = each<[unknown, string[], boolean]>([
      [true, [], true],
      [false, ['--coverage'], true],
      [{ include: 'missing' }, [], false],
      [{ enabled: true }, [], true],
      [{ enabled: true }, ['--no-coverage'], false],
    ]);
  }

  async 'run() adds to the configured object, and its executor gets a boolean'() {
    const { dir: cwd } = covering({ include: 'src' }, { 'src/more.ts': CODE });
    const { coverage, errors } = await run({ cwd, coverage: { enabled: true, thresholds: { lines: 51 } } });
    let given: unknown;
    await run({ cwd, coverage: true, executor: async ({ execution }) => void (given = execution.coverage) });

    expect: coverage?.totals.lines === equal({ covered: 2, total: 4 });
    errors[0].message === containing('50% (2 of 4)', 'in run()');
    given === true;
  }

  'a file that does not parse is named, and a missing folder too'() {
    const project = covering({ include: ['src', 'lbi/**'] }, { 'src/bad.ts': '\nconst = ;' });
    const { status, warnings } = runIn(project, ['--coverage']);

    expect: status === 0;
    warnings[0].message === 'coverage.include names lbi/, which does not exist.';
    warnings[1].culprit === 'src/bad.ts';
    warnings[1].message === containing('cannot count', 'line 2');
  }

  '#coverage is refused in one line'(coverage: unknown, message: string) {
    const { status, text } = covering(coverage).tuvok(['--coverage']);

    expect: status === 2;
    text.startsWith(`tuvok: tuvok.config.ts: coverage${message}`);
    text.trimEnd().split('\n').length === 1;

    where: [coverage, message] = each<[unknown, string]>([
      ['yes', ' must be true, false or an object'],
      [{ threshold: {} }, " has the unknown key 'threshold'. Did you mean thresholds?\n"],
      [{ thresholds: { line: 1 } }, ".thresholds has the unknown key 'line'. Did you mean lines?\n"],
      [{ thresholds: { lines: '80' } }, ".thresholds.lines must be a percentage from 0 to 100, but is '80'."],
      [{ thresholds: { lines: -1 } }, '.thresholds.lines must be a percentage'],
      [{ thresholds: 80 }, '.thresholds must be an object'],
      [{ include: [1] }, '.include must be a glob pattern'],
      [{ include: 'scr' }, '.include matches no source file'],
      [{ include: [] }, '.include matches no source file'],
      [{ include: 'src', exclude: '**' }, '.include matches only files that coverage.exclude leaves out'],
    ]);
  }
}
