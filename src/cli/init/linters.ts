import { relative, resolve, sep } from 'node:path';
import { appendElement, appendProperty, editJson, propertyOf, withoutComments } from './edit.js';
import { usesTuvokConfig, withTuvokConfig } from './eslint.js';
import type { Note, Project } from './project.js';

interface Linter {
  name: string;
  package: string;
  /** In the order that the linter prefers. */
  configs: string[];
  /** The key of package.json that may hold its configuration instead. */
  manifestKey?: string;
  /** `code` is a configuration without its comments. */
  hasPreset(code: string): boolean;
  add(config: string, text: string): string | undefined;
  /** What to do by hand. */
  advice(config: string): string;
  /** A first configuration, for a linter that runs without one. */
  fresh?: string;
}

const withExtends = (text: string, preset: string): string | undefined =>
  editJson(text, (json, root) => {
    const list = propertyOf(root, 'extends');
    if (!list) return appendProperty(json, root, 'extends', [preset]);
    return list.type === 'ArrayExpression' ? appendElement(json, list, JSON.stringify(preset)) : undefined;
  });

const extending = (preset: string): Pick<Linter, 'add' | 'advice' | 'fresh'> => ({
  add: (config, text) => (/\.jsonc?$/.test(config) ? withExtends(text, preset) : undefined),
  advice: (config) => `Add to ${config}:\n  "extends": ["${preset}"]`,
  fresh: `{\n  "extends": ["${preset}"]\n}\n`,
});

const ESLINT: Linter = {
  name: 'ESLint',
  package: 'eslint',
  configs: [
    ...['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map((extension) => `eslint.config.${extension}`),
    ...['.js', '.cjs', '.yaml', '.yml', '.json', ''].map((extension) => `.eslintrc${extension}`),
  ],
  manifestKey: 'eslintConfig',
  hasPreset: usesTuvokConfig,
  add: (config, text) => (config.startsWith('eslint.config') ? withTuvokConfig(config, text) : undefined),
  advice: (config) =>
    /\.eslintrc|package\.json/.test(config)
      ? `tuvok/eslint is a flat config. Add to "overrides" in ${config}:
  { "files": ["*.spec.*", "*_spec.*"], "rules": {
    "no-unused-labels": "off", "no-labels": "off", "no-implicit-coercion": "off",
    "no-unused-expressions": "off", "@typescript-eslint/no-unused-expressions": "off" } }`
      : `Add to ${config}:\n  import tuvok from 'tuvok/eslint';\n  export default [/* your configs, then */ tuvok];`,
};

const BIOME: Linter = {
  name: 'Biome',
  package: '@biomejs/biome',
  configs: ['biome.json', 'biome.jsonc'],
  hasPreset: (code) => code.includes('tuvok/biome'),
  ...extending('tuvok/biome'),
};

const OXLINT_PRESET = 'node_modules/tuvok/presets/oxlint.json';

/** oxlint extends only by a path from its configuration, and a workspace may have either further up. */
function oxlint(project: Project): Linter {
  const configs = ['.oxlintrc.json', '.oxlintrc.jsonc', 'oxlint.config.ts'];
  const folderOf = (names: string[]): string => resolve(project.dir, project.wayUpTo(names) ?? '');
  const way = relative(folderOf(configs), folderOf([OXLINT_PRESET])).replaceAll(sep, '/');
  const path = `${way.startsWith('..') ? '' : './'}${way && `${way}/`}${OXLINT_PRESET}`;
  return {
    name: 'oxlint',
    package: 'oxlint',
    configs,
    hasPreset: (code) => code.includes(OXLINT_PRESET),
    ...extending(path),
  };
}

function wire(linter: Linter, project: Project): Note | undefined {
  const way = project.wayUpTo(linter.configs);
  const config =
    way === undefined ? undefined : linter.configs.map((name) => way + name).find((name) => project.has(name));
  const todo = (name: string): Note => ({
    kind: 'todo',
    text: `${linter.name} would flag a spec's labels, and its fixes delete them.\n${linter.advice(project.nameOf(name))}`,
  });
  const changed = (name: string): Note => ({
    kind: 'changed',
    text: `${project.nameOf(name)}: added the ${linter.name} preset for spec files`,
  });
  if (!config) {
    const { manifestKey: key } = linter;
    if (key && key in project.manifest) return todo(`the "${key}" of package.json`);
    if (!project.dependsOn(linter.package)) return undefined;
    if (!linter.fresh) return todo(linter.configs[0]);
    project.create(linter.configs[0], linter.fresh);
    return changed(linter.configs[0]);
  }
  const text = project.read(config);
  if (text && linter.hasPreset(withoutComments(config, text)))
    return { kind: 'kept', text: `${project.nameOf(config)} already has the preset` };
  // A configuration further up is shared with other packages, and not ours to change.
  const edited = way === '' && text !== undefined && linter.add(config, text);
  if (!edited) return todo(config);
  project.update(config, edited);
  return changed(config);
}

export const wireLinters = (project: Project): Note[] =>
  [ESLINT, oxlint(project), BIOME].flatMap((linter) => wire(linter, project) ?? []);

/** For a member of a workspace, whose outer linters have been seen to. */
export const wireOwnLinters = (project: Project): Note[] =>
  [ESLINT, oxlint(project), BIOME]
    .filter(({ configs }) => configs.some((name) => project.has(name)))
    .flatMap((linter) => wire(linter, project) ?? []);
