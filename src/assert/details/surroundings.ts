// Context for the value that made a check fail, such as its owner's other fields or the page around a DOM node.
import { isOpaque } from '../../core/opaque.js';
import type { Evaluation, EveryProbe } from '../../core/site.js';
import type { Line } from '../../core/text.js';
import { isObject } from '../../core/values.js';
import { indented } from '../../print/bound.js';
import { type DomNode, isDomNode, markupOf } from '../../print/dom.js';
import { textLines } from '../../print/excerpt.js';
import { withShortAttributes } from '../../print/expanded.js';
import { objectKindOf } from '../../print/object-kind.js';
import { printShort, shapeOf } from '../../print/print.js';
import { printers } from '../../print/printers.js';
import { onOneLine } from '../../print/quote.js';
import { hasCut } from '../../print/width.js';
import { WIDE } from '../../print/wording.js';
import type { Printed } from '../explanation/picture.js';
import { type Recorded, operandsOf } from '../explanation/reading.js';
import { searchedItems } from './searched-items.js';

const [LONGEST_MARKUP, MOST_FIELDS, MOST_SHOWN, MOST_KINDS] = [600, 40, 8, 4];

/** The fields that hold no object, such as a state or a count, if `shown` leaves some of them out. */
function plainFields(name: string, value: unknown, shown: string): Line[] {
  const outline = isObject(value) && !isOpaque(value) && objectKindOf(value).kind === 'Object' && shapeOf(value);
  if (!outline || typeof outline === 'string') return [];
  const fields: string[] = [];
  let read = 0;
  for (const [[key, field]] of outline.entries()) {
    if (++read > MOST_FIELDS) break;
    if (Array.isArray(field) && !isObject(field[0]) && !/^[_[]/.test(key as string))
      fields.push(key + printShort(field[0], 30));
  }
  const unseen = fields.filter((field) => !shown.includes(field) && !hasCut(field));
  return unseen.length > 0 ? [[`${name} has ${unseen.slice(0, MOST_SHOWN).join(', ')}`]] : [];
}

/** For a node that should not be there: as much of the page around it as can be read. */
function pageAround(node: DomNode): Line[] {
  const lines: Line[] = [];
  let parent = node.parentElement;
  for (; parent; parent = parent.parentElement) {
    const markup = withShortAttributes(markupOf(parent));
    if (markup.length > LONGEST_MARKUP) break;
    lines.splice(0, lines.length, ['it is in:'], ...indented(textLines(markup)));
  }
  if (!parent) return lines;
  // The parent's markup is too long, so only the text of each of its children is shown.
  const rows = [...parent.childNodes].map((child) => child.textContent?.replace(/\s+/g, ' ').trim()).filter(Boolean);
  const heading = `${lines.length > 0 ? 'and that' : 'it'} is in a <${parent.nodeName.toLowerCase()}> whose parts read:`;
  return [...lines, [heading], ...indented(textLines(rows.join('\n')))];
}

/** `every` stops at its first failure. This shows the other items too, to tell one odd item from a general fault. */
function aboutEvery(evaluation: Evaluation, cause: Recorded): Line[] {
  const [list, probe] = operandsOf(evaluation, cause);
  const refused = (probe?.value as EveryProbe | undefined)?.refused;
  if (!list || !refused) return [];
  const kinds = searchedItems(evaluation, list) ?? [];
  return [
    ...plainFields('that item', refused.item, printShort(refused.item, WIDE)),
    ...(kinds.length <= MOST_KINDS + 1 ? kinds : []),
  ];
}

/** `parts` are the drawn terms of the cause. `expanded` holds the values that are already shown at length. */
export function surroundings(
  evaluation: Evaluation,
  cause: Recorded,
  parts: Printed[],
  expanded: Map<unknown, unknown>,
): Line[] {
  const { value } = parts.findLast((part) => typeof part.value !== 'boolean') ?? {};
  const asksForNone = !cause.operator || !cause.operator.startsWith('!') === !cause.value;
  const isUnwanted =
    cause.value === value || (asksForNone && operandsOf(evaluation, cause).some((side) => side && side.value == null));
  if (isUnwanted && isObject(value) && !isOpaque(value) && isDomNode(value)) return pageAround(value);
  const isInstance = (object: unknown): boolean =>
    isObject(object) && objectKindOf(object).own.length > 0 && typeof printers.libraryObject?.(object) !== 'string';
  // The object whose property or method is checked, as in `queue.jobs` and `cart.total()`.
  const owner = parts.find((part) => part.start === cause.start && part.end < cause.end && isInstance(part.value));
  const isRead = owner && !expanded.has(owner.value) && /^\s*[?!]?\./.test(evaluation.site.source.slice(owner.end));
  return [
    ...(cause.operator === 'every' ? aboutEvery(evaluation, cause) : []),
    ...(isRead ? plainFields(onOneLine(owner.source), owner.value, owner.text) : []),
  ];
}
