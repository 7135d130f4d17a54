import { glob } from 'tinyglobby';
import { placeForTypeScript } from './place.js';
import type { Note, Project } from './project.js';

const firstSpec = (typed: boolean): string => `import { Specification, table } from 'tuvok';

export class FirstSpec extends Specification {
  'a stack gives back what was pushed last'() {
    given: 'a stack with two plates';
    const stack = ['blue', 'green'];

    when: 'the top one is taken';
    const top = stack.pop();

    then: top === 'green';
    stack.length === 1;
  }

  '#word has #letters letters'(${typed ? 'word: string, letters: number' : 'word, letters'}) {
    expect: word.length === letters;

    where: table\`
      word     || letters
      'logic'  || 5
      'Vulcan' || 6
    \`;
  }
}
`;

async function existingSpec(project: Project): Promise<string | undefined> {
  const pattern = '**/*{.,_}spec.{ts,mts,cts,tsx,js,mjs,cjs,jsx}';
  const files = await glob(pattern, { cwd: project.dir, ignore: ['**/node_modules/**'] });
  return files.sort().find((file) => /['"]tuvok['"]/.test(project.read(file) ?? ''));
}

export async function addFirstSpec(project: Project): Promise<Note> {
  const existing = await existingSpec(project);
  if (existing) return { kind: 'kept', text: `${existing} is already a spec` };
  const typed = project.isTyped;
  const { folder, extension } = typed
    ? placeForTypeScript(project)
    : { folder: 'specs', extension: project.manifest.type === 'module' ? 'js' : 'mjs' };
  // Jest and Vitest would take a `.spec.` file for one of theirs, and fail on it.
  const suffix = project.dependsOn('jest') || project.dependsOn('vitest') ? '_spec' : '.spec';
  let name = `${folder}/first${suffix}.${extension}`;
  for (let copy = 2; project.has(name); copy++) name = `${folder}/first-${copy}${suffix}.${extension}`;
  project.create(name, firstSpec(typed));
  return { kind: 'changed', text: `${name}: wrote a first spec` };
}
