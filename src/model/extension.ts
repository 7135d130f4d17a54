import { distance } from '../core/distance.js';
import type { Failure, Status } from './report.js';

interface HookContext {
  /** As in reports: `file`, `file::Spec` or `file::Spec::name`. */
  readonly id: string;
  readonly name: string;
  /** Relative to the working directory, and with `/`. */
  readonly file: string;
  readonly line: number;
  readonly tags: readonly string[];
}

export interface FileContext extends HookContext {}
export interface SpecContext extends HookContext {}

export interface AttemptContext extends HookContext {
  /** For a row of a `where` block: its position, counted from 0, and its values by name. */
  readonly row?: { readonly index: number; readonly variables: Readonly<Record<string, unknown>> };
}

export interface TestContext extends AttemptContext {
  /** The outcome to return for a test that is to be skipped. */
  skip(reason: string): Outcome;
}

/** What came of a try. */
export interface Outcome {
  readonly status: Status;
  /** Why it was skipped. */
  readonly reason: string | null;
  readonly durationMs: number;
  readonly failures: readonly Failure[];
}

/** Code that runs around specs. `proceed()` must be awaited, and never throws. */
export interface Extension {
  /** For messages about an extension in the configuration. */
  name?: string;
  /** Starts before the file loads. Only for `extensions` in the configuration. */
  aroundFile?(file: FileContext, proceed: () => Promise<void>): unknown;
  /** Around `setupSpec()`, the features and `cleanupSpec()`. */
  aroundSpec?(spec: SpecContext, proceed: () => Promise<void>): unknown;
  /** Each `proceed()` is one try, with a fresh instance. It may be called never, or many times. */
  aroundTest?(test: TestContext, proceed: () => Promise<Outcome>): Outcome | Promise<Outcome>;
  /** Inside one try: around the fields, `setup()`, the feature and `cleanup()`. */
  aroundAttempt?(attempt: AttemptContext, proceed: () => Promise<void>): unknown;
}

// One type must fit standard and experimental decorators, on classes and on methods.
// oxlint-disable-next-line typescript/no-explicit-any
export type Directive = (...args: any[]) => any;

export const HOOK_NAMES = ['aroundFile', 'aroundSpec', 'aroundTest', 'aroundAttempt'] as const;
export type HookName = (typeof HOOK_NAMES)[number];

const HOOK_LIST = `${HOOK_NAMES.slice(0, -1).join(', ')} and ${HOOK_NAMES.at(-1)}`;

/** An object's own methods, and those of its classes. */
function methodNames(object: object | null): string[] {
  if (!object || !Object.getPrototypeOf(object)) return object ? Object.keys(object) : [];
  const own = Object.entries(Object.getOwnPropertyDescriptors(object));
  return [
    ...own.flatMap(([name, { value }]) => (name !== 'constructor' && typeof value === 'function' ? name : [])),
    ...methodNames(Object.getPrototypeOf(object)),
  ];
}

/**
 * Why a value is no extension, as the end of a sentence about it. A misspelt hook would never run, and nobody would
 * know.
 */
export function extensionFault(value: unknown): string | undefined {
  if (typeof value === 'function') return `is a function. An extension is an object with some of ${HOOK_LIST}`;
  if (typeof value !== 'object' || value === null || Array.isArray(value))
    return `is no object. An extension is an object with some of ${HOOK_LIST}`;
  const members = value as Record<string, unknown>;
  if (typeof members.then === 'function') return 'is a promise. Give the object itself: only its hooks may be `async`';
  const hooks = HOOK_NAMES.filter((name) => members[name] !== undefined);
  const notCallable = hooks.find((name) => typeof members[name] !== 'function');
  if (notCallable) return `has an ${notCallable} that is no function`;
  const looksLikeHook = (name: string): boolean =>
    /^(?:around|(?:before|after)(?:Each|All)$)/i.test(name) || HOOK_NAMES.some((hook) => distance(name, hook) <= 2);
  const unknown = methodNames(value)
    .filter((name) => !hooks.includes(name as HookName))
    .find((name) => hooks.length === 0 || looksLikeHook(name));
  if (unknown) return `has ${unknown}(), which Tuvok would never call. The hooks are ${HOOK_LIST}`;
  // `{}` is fine, as from `isCi ? { … } : {}`. `{ hooks: { … } }` is not.
  const other = hooks.length === 0 && Object.keys(value).find((key) => key !== 'name' && members[key] !== undefined);
  return other ? `has \`${other}\`, but none of the hooks ${HOOK_LIST}` : undefined;
}
