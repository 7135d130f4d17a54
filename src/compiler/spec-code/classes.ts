// Which classes may be specifications.
import type { Class } from 'oxc-parser';
import { functionOf, hasLabels, isMember } from '../features/members.js';
import type { Imports } from '../imports.js';
import { constantValue, referencesTo } from '../syntax/references.js';
import { resolve } from '../syntax/scope.js';
import { callbackAround, isExported, rootOf, withoutAwait } from '../syntax/shapes.js';
import { type Node, bare, contains, find, isClass } from '../syntax/tree.js';
import { CONDITION_LABELS, isAmong } from './words.js';

/**
 * Whether a method has `expect:` or `then:` at its top level. That shows a specification even without an import of
 * Tuvok.
 */
export const hasConditionBlock = ({ body }: Class): boolean =>
  body.body.some(
    (member) =>
      member.type === 'MethodDefinition' &&
      member.value.body?.body.some(
        (each) => each.type === 'LabeledStatement' && isAmong(CONDITION_LABELS, each.label.name),
      ),
  );

/**
 * Whether a subclass without blocks, in another runner's test file, may be a specification that inherits its features.
 * It may if nothing uses it, since it would then have no other purpose.
 */
export function mayInheritFeatures(node: Class): boolean {
  const binding = node.superClass && node.id && resolve(node.id.name, node.id);
  if (!binding) return false;
  const isUsed = referencesTo(binding).some((reference) => !isExported(reference) && !contains(node, reference));
  if (!isUsed) return true;
  // The base class is in another file, so the only sign left is `Spec` in a name. A wrong guess loses no test.
  const saysSpec = (each: Node): boolean => each.type === 'Identifier' && each.name.includes('Spec');
  return saysSpec(binding.id) || find(node.superClass!, saysSpec) !== undefined;
}

/**
 * Whether a base class cannot lead to `Specification`: it is a global such as `HTMLElement`, or a local class without
 * features that extends nothing else.
 */
function isPlainBase(base: Node, callback: Node | undefined, depth = 0): boolean {
  const root = rootOf(withoutAwait(base));
  if (isClass(root))
    return !root.superClass ? !hasConditionBlock(root) : isPlainBase(root.superClass, callback, depth + 1);
  if (root.type !== 'Identifier' || depth > 10) return false;
  const binding = resolve(root.name, root);
  if (!binding)
    return root.name !== 'Specification' && root.name !== 'require' && (callback !== undefined || root === bare(base));
  if (!callback || !contains(callback, binding.id)) return false;
  const value = isClass(binding.declaration) ? binding.declaration : constantValue(binding);
  return value !== undefined && isPlainBase(value, callback, depth + 1);
}

/** Only the runtime knows whether a class extends `Specification`, so every class that might is registered with it. */
export function mayBeSpecification(imports: Imports, node: Class): boolean {
  const hasFeature = (member: Node): boolean => {
    const fn = isMember(member) ? functionOf({ imports }, member) : undefined;
    return fn !== undefined && hasLabels(fn);
  };
  if (node.declare) return false;
  return (
    (node.superClass !== null && !isPlainBase(node.superClass, callbackAround(node))) || node.body.body.some(hasFeature)
  );
}
