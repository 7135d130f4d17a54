import { ownValue, sourceOf, type Family } from '../explain/family.js';

// Comments, strings, templates and regular expressions, where a `#` means nothing.
const NOT_CODE =
  /\/\/.*|\/\*[^]*?\*\/|(["'])(?:\\[^]|(?!\1)[^\\\n])*\1|`(?:\\[^]|[^\\`])*`|(?<=(?:[=(,:;!&|?{[>]|return)\s*)\/(?:\\.|\[(?:\\.|[^\\\]\n])*]|[^\\/[\n])+\//g;

// A declaration of an instance's field or accessor, or what esbuild, Babel, oxc and tsc turn one into.
const PRIVATE_FIELD =
  /(?<!\.|\bstatic\s+)(?:#[\p{IDC}$]+(?![\p{IDC}$]|\s*\(|\s+in\b)|\baccessor +[#\p{IDS}$_])|(?:__privateAdd|[pP]rivate_?[fF]ield_?[iI]nit)[\w.)]*\(this\b|\b_\w+\.set\(this,/u;

function declaresPrivateField(prototype: object): boolean {
  const code = sourceOf(ownValue(prototype, 'constructor')).replace(NOT_CODE, '""');
  // State in a WeakMap is as private. Without a getter to read it, the class may only be registering its instances.
  return PRIVATE_FIELD.test(code) || (/\.set\(this,/.test(code) && gettersOf([prototype]).length > 0);
}

const verdicts = new WeakMap<Family, boolean>();

/** JavaScript has no way to ask this, so the source of the classes is read. */
export function hasPrivateFields(family: Family): boolean {
  if (!family.own.length) return false;
  if (!verdicts.has(family)) verdicts.set(family, family.own.some(declaresPrivateField));
  return verdicts.get(family)!;
}

export function gettersOf(prototypes: object[]): string[] {
  const names = prototypes.flatMap((prototype) =>
    Object.getOwnPropertyNames(prototype).filter((key) => Object.getOwnPropertyDescriptor(prototype, key)!.get),
  );
  return [...new Set(names)].filter((key) => key !== '__proto__');
}

/** A getter's outcome. That it throws, and what, is part of an object's state. */
export function outcomeOf(object: object, key: PropertyKey): unknown {
  try {
    return Reflect.get(object, key);
  } catch (threw) {
    return { threw };
  }
}
