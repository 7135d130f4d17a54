import { attempt, isObject } from '../core/values.js';
import { isDomNode } from '../print/dom.js';
import { objectKindOf } from '../print/object-kind.js';
import { typeName, whyUnequal } from '../print/wording.js';
import { contentsOf } from './built-ins.js';
import { isOpaque } from '../core/opaque.js';
import { hasEquals, hiddenStateOf } from './private-state.js';
import { isSameType } from './step.js';

function objectNote(actual: object, expected: object): string | undefined {
  if (isOpaque(actual) || isOpaque(expected)) return 'a mock equals only itself';
  const [got, wanted] = [typeName(actual), typeName(expected)];
  if (got !== wanted) return `the types differ: expected ${wanted}, got ${got}`;
  if (typeof actual === 'function') return 'a function equals only itself';
  if (!isSameType(actual, expected)) return `two different types are both named ${got}`;
  const objectKind = objectKindOf(actual);
  if (isDomNode(actual, objectKind))
    return actual.isEqualNode(expected as never)
      ? 'it is another node of the page, with the same markup'
      : 'isEqualNode() says that they differ';
  const hidden = hiddenStateOf(actual, objectKind);
  if (hidden && hasEquals(actual)) return 'its equals() says that they differ';
  if (hidden) return hidden.fields ? undefined : 'its private fields cannot be read';
  if (objectKind.kind !== 'Object' && !attempt(() => contentsOf(actual, expected, objectKind.kind)))
    return `what a ${objectKind.kind} holds cannot be read, so it equals only itself`;
}

/** A note on why two values differ, for when their printed forms may not show it. */
export const noteOn = (actual: unknown, expected: unknown): string | undefined =>
  isObject(actual) && isObject(expected) ? attempt(() => objectNote(actual, expected)) : whyUnequal(actual, expected);
