import { join, relative, resolve, sep } from 'node:path';
import { type TsConfigJsonResolved, createFilesMatcher, parseTsconfig } from 'get-tsconfig';
import type { Project } from './project.js';

function tsconfigOf(project: Project): TsConfigJsonResolved {
  try {
    return parseTsconfig(join(project.dir, 'tsconfig.json'));
  } catch {
    // There is none, or a later step says why it cannot be read.
    return {};
  }
}

/** `tsc` refuses a file outside `rootDir`. Without that setting, one outside `src` would move all that it emits. */
function folderFor(project: Project, config: TsConfigJsonResolved): string {
  const { rootDir, outDir } = config.compilerOptions ?? {};
  const root = rootDir ?? (outDir && project.has('src') ? 'src' : '.');
  const way = relative(project.dir, resolve(project.dir, root)).replaceAll(sep, '/');
  if (way === '' || way.startsWith('..')) return 'specs';
  const includes = createFilesMatcher({ path: join(project.dir, 'tsconfig.json'), config });
  return includes(join(project.dir, 'specs/first.spec.ts')) ? `${way}/specs` : 'specs';
}

/** Where a spec in TypeScript leaves a working `tsc` working. */
export function placeForTypeScript(project: Project): { folder: string; extension: string } {
  const config = tsconfigOf(project);
  const { verbatimModuleSyntax, module = '' } = config.compilerOptions ?? {};
  const refusesImport =
    verbatimModuleSyntax && project.manifest.type !== 'module' && /^(?:node|commonjs)/i.test(module);
  return { folder: folderFor(project, config), extension: refusesImport ? 'mts' : 'ts' };
}

/** `undefined` where a TypeScript file in the project's folder would break `tsc`, or move what it emits. */
export function configExtensionForTypeScript(project: Project): string | undefined {
  const config = tsconfigOf(project);
  const { rootDir, outDir } = config.compilerOptions ?? {};
  const includes = createFilesMatcher({ path: join(project.dir, 'tsconfig.json'), config });
  // A linter that uses types refuses a TypeScript file that no tsconfig.json includes.
  const fits = !rootDir && !outDir && includes(join(project.dir, 'tuvok.config.ts'));
  return fits ? placeForTypeScript(project).extension : undefined;
}
