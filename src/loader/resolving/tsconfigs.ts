import { basename, dirname, join, sep } from 'node:path';
import type { EmitOptions } from '../../compiler/stripping/options.js';
import { kindOf } from '../disk.js';
import { escapeRegExp } from '../load-error.js';
import type { Packages } from './packages.js';
import { type TsconfigFile, readTsconfig } from './tsconfig-file.js';

export interface Tsconfig extends TsconfigFile {
  emit: EmitOptions;
  /** `compilerOptions.module`, in lower case. */
  module?: string;
}

const text = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
const flag = (value: unknown): boolean | undefined => (typeof value === 'boolean' ? value : undefined);

function definesFields(options: Record<string, unknown>): boolean {
  const target = text(options.target);
  if (target) return !/^es(?:[356]|201\d|202[01])$/i.test(target);
  // TypeScript's default target was ES5 until version 6, and libraries of legacy decorators rely on assigned fields.
  return /^node(?:\d|next)/i.test(text(options.module) ?? '') || options.experimentalDecorators !== true;
}

function emitOptions(options: Record<string, unknown>): EmitOptions {
  const jsx = text(options.jsx)?.toLowerCase();
  const classic = jsx === 'react' || (!jsx?.startsWith('react-jsx') && Boolean(options.jsxFactory));
  const namespace = text(options.reactNamespace);
  return {
    experimentalDecorators: flag(options.experimentalDecorators),
    emitDecoratorMetadata: flag(options.emitDecoratorMetadata),
    strictNullChecks: flag(options.strictNullChecks) ?? flag(options.strict) ?? false,
    useDefineForClassFields: flag(options.useDefineForClassFields) ?? definesFields(options),
    verbatimModuleSyntax: flag(options.verbatimModuleSyntax),
    jsx: classic ? 'classic' : jsx === 'react-jsxdev' ? 'development' : 'automatic',
    jsxFactory: text(options.jsxFactory) ?? (namespace && `${namespace}.createElement`),
    jsxFragmentFactory: text(options.jsxFragmentFactory),
    jsxImportSource: text(options.jsxImportSource),
  };
}

const slashed = (path: string): string => path.replaceAll(sep, '/');
const WILDCARDS: Record<string, string> = { '/**': '(?:/[^/]+)*', '*': '[^/]*', '?': '[^/]' };

function matchesAny(patterns: readonly string[], file: string): boolean {
  return patterns.some((pattern) => {
    const source = slashed(pattern).replace(/\/\*\*|[^]/g, (part) => WILDCARDS[part] ?? escapeRegExp(part));
    return new RegExp(`^${source}(?:/|$)`).test(slashed(file));
  });
}

const lists = ({ files, include, file: config }: Tsconfig, file: string): boolean =>
  Boolean(files?.includes(file)) || matchesAny(include ?? (files ? [] : [dirname(config)]), file);

/** Finds the tsconfig.json or jsconfig.json that an editor would apply to a file. */
export class Tsconfigs {
  private readonly byFolder = new Map<string, Tsconfig | undefined>();
  private readonly byPath = new Map<string, Tsconfig>();
  private readonly byFile = new Map<string, Tsconfig>();

  constructor(private readonly packages: Packages) {}

  for(file: string): Tsconfig | undefined {
    const nearest = this.nearest(dirname(file));
    if (!nearest?.references.length) return nearest;
    if (!this.byFile.has(file)) this.byFile.set(file, this.amongReferences(nearest, file));
    return this.byFile.get(file);
  }

  nearest(folder: string): Tsconfig | undefined {
    if (this.byFolder.has(folder)) return this.byFolder.get(folder);
    if (basename(folder) === 'node_modules') return undefined;
    const file = ['tsconfig.json', 'jsconfig.json'].map((name) => join(folder, name)).find(kindOf);
    const found = file ? this.read(file) : dirname(folder) === folder ? undefined : this.nearest(dirname(folder));
    this.byFolder.set(folder, found);
    return found;
  }

  /** A root tsconfig may only list `references`. This picks the referenced one that includes the file. */
  private amongReferences(nearest: Tsconfig, file: string): Tsconfig {
    const all = new Set([nearest]);
    for (const config of all) for (const reference of config.references) all.add(this.read(reference));
    const listing = [...all].filter((config) => lists(config, file));
    const chosen = listing.find((config) => !matchesAny(config.exclude ?? [], file)) ?? listing[0] ?? nearest;
    return { ...chosen, sources: [...new Set([...chosen.sources, ...nearest.sources])] };
  }

  private read(file: string): Tsconfig {
    if (!this.byPath.has(file)) {
      const config = readTsconfig(file, this.packages);
      const module = text(config.compilerOptions.module)?.toLowerCase();
      this.byPath.set(file, { ...config, module, emit: emitOptions(config.compilerOptions) });
    }
    return this.byPath.get(file)!;
  }
}
