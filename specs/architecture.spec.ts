import { readFileSync, readdirSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { Specification, each, equal, inAnyOrder } from 'tuvok';
import { ROOT } from './support/project.js';

const SRC = join(ROOT, 'src');
const page = readFileSync(join(ROOT, 'docs/architecture.md'), 'utf8');
const LAYERS = [...page.matchAll(/^\| `([a-z]+)` *\|[^|]*\|([^|]*)\|$/gm)].map(([, folder, list]) => ({
  folder,
  allowed: list.match(/\w+/g) ?? ([] as string[]),
}));

function importsOf(folder: string) {
  const files = readdirSync(join(SRC, folder), { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.ts'),
  );
  return files.flatMap((name) => {
    const file = join(SRC, folder, name);
    return [...readFileSync(file, 'utf8').matchAll(/(?:from |import\()'((?:\.|node:)[^']+)'/g)].map(([, path]) => ({
      file: relative(SRC, file),
      target: path.startsWith('.') ? relative(SRC, join(dirname(file), path)).split(sep)[0] : 'node',
    }));
  });
}

export class ArchitectureSpec extends Specification {
  'the page lists every folder'() {
    expect: readdirSync(SRC) === inAnyOrder([...LAYERS.map(({ folder }) => folder), 'entries']);
  }

  '#folder imports only what the page allows'(folder: string, allowed: string[]) {
    given: 'that the first five layers run in a browser';
    const usesNode = LAYERS.findIndex((layer) => layer.folder === folder) >= 5;
    const targets = [folder, ...allowed, ...(usesNode ? ['node'] : [])];

    expect: importsOf(folder).filter(({ target }) => !targets.includes(target)) === equal([]);

    where: ({ folder, allowed } = each(LAYERS));
  }
}
