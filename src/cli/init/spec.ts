import { glob } from 'tinyglobby';
import { COMPONENT_SPEC, PAGE_SPEC, appSpec, plainSpec } from './first-specs.js';
import type { FrontEnd } from './front-end.js';
import { placeForTypeScript } from './place.js';
import type { Note, Project } from './project.js';

interface FirstSpec {
  folder: string;
  stem: string;
  extension: string;
  text: string;
}

export async function existingSpec(project: Project): Promise<string | undefined> {
  const pattern = '**/*{.,_}spec.{ts,mts,cts,tsx,js,mjs,cjs,jsx}';
  const files = await glob(pattern, { cwd: project.dir, ignore: ['**/node_modules/**'] });
  return files.sort().find((file) => /['"]tuvok['"]/.test(project.read(file) ?? ''));
}

/** Only while it is as the template made it: any other App may need a router, a store or a server. */
function isTemplatesApp(source: string): boolean {
  const imported = [...source.matchAll(/^import .*?['"](.*)['"]/gm)].map(([, specifier]) => specifier);
  const isCounter =
    /count is \{count\}/i.test(source) &&
    /^function App\(\) \{\s*const \[count, setCount\] = useState\(0\);?\s*return /m.test(source);
  return (
    isCounter &&
    /^export default App\b/m.test(source) &&
    imported.every((each) => /^react$|\.(?:svg|png|css)$/.test(each))
  );
}

function firstSpecFor(project: Project, frontEnd: FrontEnd | undefined): FirstSpec {
  const typed = project.isTyped;
  const place = typed
    ? placeForTypeScript(project)
    : { folder: 'specs', extension: project.manifest.type === 'module' ? 'js' : 'mjs' };
  if (!frontEnd) return { ...place, stem: 'first', text: plainSpec(typed) };
  // The tsconfig that knows the DOM and JSX often includes nothing else.
  const folder = project.has('src') ? 'src' : place.folder;
  const inLanguage = (text: string): string => (typed ? text : text.replace('<() => void>', ''));
  if (!frontEnd.isReact) return { ...place, folder, stem: 'first', text: inLanguage(PAGE_SPEC) };
  const extension = typed ? 'tsx' : 'jsx';
  const app = `src/App.${extension}`;
  return project.has(app) && isTemplatesApp(project.read(app) ?? '')
    ? { folder, stem: 'App', extension, text: appSpec('./App') }
    : { folder, stem: 'first', extension, text: inLanguage(COMPONENT_SPEC) };
}

/** With `saysEnvironment`, the file asks for its DOM itself, since no configuration will. */
export function addFirstSpec(project: Project, frontEnd: FrontEnd | undefined, saysEnvironment: boolean): Note {
  const { folder, stem, extension, text } = firstSpecFor(project, frontEnd);
  // Jest and Vitest would take a `.spec.` file for one of theirs, and fail on it.
  const suffix = project.dependsOn('jest') || project.dependsOn('vitest') ? '_spec' : '.spec';
  let name = `${folder}/${stem}${suffix}.${extension}`;
  for (let copy = 2; project.has(name); copy++) name = `${folder}/${stem}-${copy}${suffix}.${extension}`;
  project.create(name, frontEnd && saysEnvironment ? `// @tuvok-environment ${frontEnd.environment}\n${text}` : text);
  return { kind: 'changed', text: `${project.nameOf(name)}: wrote a first spec` };
}
