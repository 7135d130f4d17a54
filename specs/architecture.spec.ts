import { readFileSync, readdirSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { parseSync } from 'oxc-parser';
import { Specification, each, equal, inAnyOrder, table } from 'tuvok';
import { ROOT } from './support/project.js';

const SRC = join(ROOT, 'src');
const page = readFileSync(join(ROOT, 'docs/architecture.md'), 'utf8');
const LAYERS = [...page.matchAll(/^\| `([a-z]+)` *\|[^|]*\|([^|]*)\|$/gm)].map(([, folder, list]) => ({
  folder,
  allowed: list.match(/\w+/g) ?? ([] as string[]),
}));
const FILES = readdirSync(SRC, { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.ts'))
  .map((name) => name.replaceAll('\\', '/'));

const folderOf = (path: string) => path.split('/')[0];

/** The files of the source and Node's modules that a file imports or re-exports, as the parser sees them. */
function importsOf(file: string) {
  const source = readFileSync(join(SRC, file), 'utf8');
  const { program, module } = parseSync(file, source);
  const statements = program.body.flatMap((node: any) =>
    node.source ? { path: node.source.value as string, isType: (node.importKind ?? node.exportKind) === 'type' } : [],
  );
  const dynamic = module.dynamicImports.map(({ moduleRequest: { start, end } }) => ({
    path: source.slice(start + 1, end - 1),
    isType: false,
  }));
  return [...statements, ...dynamic].flatMap(({ path, isType }) => {
    if (path.startsWith('node:')) return { file, target: 'node', isType };
    return path.startsWith('.') ? { file, target: posix.join(dirname(file), path).replace(/js$/, 'ts'), isType } : [];
  });
}

const IMPORTS = FILES.flatMap(importsOf);

/** The first cycle along these edges, or `[]`. */
function cycleIn(edges: string[][]) {
  const cleared = new Set<string>();
  function search(path: string[]): string[] | undefined {
    const last = path.at(-1)!;
    if (path.indexOf(last) < path.length - 1) return path.slice(path.indexOf(last));
    if (cleared.has(last)) return undefined;
    for (const [from, to] of edges) {
      const cycle = from === last && search([...path, to]);
      if (cycle) return cycle;
    }
    cleared.add(last);
    return undefined;
  }
  return edges.map(([from]) => search([from])).find(Boolean) ?? [];
}

export class ArchitectureSpec extends Specification {
  'the page lists every folder'() {
    expect: readdirSync(SRC) === inAnyOrder([...LAYERS.map(({ folder }) => folder), 'entries']);
  }

  '#folder imports just what the page says'(folder: string, allowed: string[]) {
    given: 'the folders that it imports';
    const own = IMPORTS.filter(({ file }) => folderOf(file) === folder);
    const others = new Set(
      own.map(({ target }) => folderOf(target)).filter((name) => ![folder, 'node'].includes(name)),
    );

    expect: others === equal(new Set(allowed));

    where: ({ folder, allowed } = each(LAYERS));
  }

  'the first five layers import nothing of Node, and so run in a browser'() {
    given: 'their imports';
    const portable = LAYERS.slice(0, 5).map(({ folder }) => folder);
    const imports = IMPORTS.filter(({ file }) => portable.includes(folderOf(file)));

    expect: imports.filter(({ target }) => target === 'node') === equal([]);
  }

  'no folders form a cycle, not even through types or `entries`'() {
    given: 'the imports between folders';
    const edges = IMPORTS.map(({ file, target }) => [folderOf(file), folderOf(target)]);

    expect: cycleIn(edges.filter(([from, to]) => from !== to)) === equal([]);
  }

  'no files form a cycle when they run'() {
    expect: cycleIn(IMPORTS.filter(({ isType }) => !isType).map(({ file, target }) => [file, target])) === equal([]);
  }

  'the search finds the cycle #cycle'(edges: string, cycle: string) {
    expect: cycleIn(edges.split(' ').map((edge) => [...edge])).join('') === cycle;

    where: table`
      edges         | cycle
      'ab ba'       | 'aba'
      'xa ab bc ca' | 'abca'
      'ab ac bd cd' | ''
    `;
  }

  'the lifecycle names no directive'() {
    given: 'its files';
    const files = FILES.filter((file) => folderOf(file) === 'lifecycle');
    const named = files.flatMap((file) => readFileSync(join(SRC, file), 'utf8').match(/@\w+/g) ?? []);

    expect: files.length > 0;
    named === equal([]);
  }
}
