import type { Term } from '../../core/site.js';
import type { Compilation } from '../compilation.js';
import { givesNothing } from '../features/helpers.js';
import { ASSERTS, CALLBACK_CHECKS, MATCHERS } from '../imports.js';
import type { Range } from '../syntax/edits.js';
import {
  EQUALITIES,
  isComparison,
  isPrimitiveLiteral,
  isSameCode,
  returnedBy,
  unchained,
  userOf,
} from '../syntax/shapes.js';
import { arrowTail, findToken } from '../syntax/tokens.js';
import { type FunctionNode, type Node, type NodeOf, bare, find, isFunction } from '../syntax/tree.js';
import { recordAccess } from './access.js';
import { rewriteEquality } from './equality.js';
import type { Recording, RecordingOptions, TermDetails, Use } from './recording.js';

/** Calls that are rewritten as a whole, so nothing inside them is recorded from outside. */
const isOpaqueCall = (name: string | undefined): boolean =>
  name !== undefined && (name === 'old' || name === 'check' || ASSERTS.has(name) || CALLBACK_CHECKS.has(name));

function isCompared(node: Node): boolean {
  const user = userOf(node);
  return user.type === 'BinaryExpression' && EQUALITIES.has(user.operator);
}

/**
 * For the `like(…)` in `x === either(like(…), 1)`, the call of `either`. It may combine its arguments into a new
 * matcher.
 */
function comparedCall(node: Node): Node | undefined {
  const user = userOf(node);
  if (/^(?:ArrayExpression|ObjectExpression|Property)$/.test(user.type)) return comparedCall(user);
  if (user.type !== 'CallExpression') return undefined;
  return isCompared(user) ? user : comparedCall(user);
}

function isBoolean(expression: Node): boolean {
  const node = bare(expression);
  if (node.type === 'LogicalExpression') return isBoolean(node.left) && isBoolean(node.right);
  return node.type === 'UnaryExpression' ? node.operator === '!' : isComparison(node);
}

/**
 * Wraps each sub-expression of one check in an assignment to its slot. Nothing else changes: callees keep their `this`,
 * targets stay targets, and nested functions stay as written.
 */
class Recorder implements Recording {
  readonly terms: Term[] = [];
  readonly isOn: boolean;
  private matcherDepth = 0;

  constructor(
    readonly compilation: Compilation,
    readonly options: RecordingOptions,
    readonly ref: string,
    private readonly whole: Node,
  ) {
    this.isOn = compilation.options.explain !== 'none';
  }

  nested(node: Node, slot: (index: number) => string): string {
    return record(this.compilation, node, { ...this.options, slot }).ref;
  }

  verdicts(callback: FunctionNode, wanted: boolean, search?: string): void {
    recordVerdicts(this.compilation, callback, wanted, search);
  }

  capture(range: Range, node: Range, inside: () => TermDetails): number {
    if (!this.isOn) return (inside(), -1);
    const wrap = this.compilation.edits.wrap(range, '', ')');
    const { anchor = node.start, hidden, literal, before, operator, operands } = inside();
    const index =
      this.terms.push({ start: node.start, end: node.end, anchor, hidden, literal, before, operator, operands }) - 1;
    const slot = this.options.slot(index);
    // Storing `true` or `false` in two branches is free, since the engine then need not turn the comparison into a
    // value.
    if (this.options.branches && 'type' in node && isBoolean(node as Node))
      Object.assign(wrap, { before: '((', after: `)&&(${slot}=!0)||(${slot}=!1))` });
    else wrap.before = `(${slot}=`;
    return index;
  }

  visit(expression: Node, use: Use = 'value'): number {
    const node = bare(expression);
    const { compilation } = this;
    if (node.type === 'SpreadElement') return this.visit(node.argument);
    if (use === 'truth' || use === 'negated') this.vetTruth(node, use);
    const name = compilation.imports.call(node);
    if (name !== undefined && MATCHERS.has(name)) return this.matcher(node as NodeOf<'CallExpression'>, use);
    if (isOpaqueCall(name) || (node.type === 'CallExpression' && compilation.imports.nodeAssert(node.callee) === ''))
      return this.term(node, () => ({}));
    if (node.type === 'MemberExpression' || node.type === 'CallExpression' || node.type === 'ChainExpression')
      return recordAccess(this, node, use);
    if (isPrimitiveLiteral(node) || node.type === 'Literal')
      return use === 'value' ? -1 : this.term(node, () => ({ hidden: true, literal: true }));
    return this.other(node, use);
  }

  private term(node: Node, inside: () => TermDetails): number {
    return this.capture(node, node, inside);
  }

  private token(from: number, token: string): number {
    return findToken(this.compilation.source, from, token);
  }

  private other(node: Node, use: Use): number {
    const isNeeded = use !== 'value';
    const asTruth = use === 'root' || use === 'truth' || use === 'negated';
    switch (node.type) {
      case 'Identifier':
        return this.term(node, () => (this.compilation.imports.tuvok(node) === '_' ? { hidden: true } : {}));
      case 'BinaryExpression':
        return this.term(node, () => this.binary(node as NodeOf<'BinaryExpression'>));
      case 'LogicalExpression':
        return this.term(node, () => {
          const inner: Use = !asTruth ? 'operand' : use === 'negated' ? 'negated' : 'truth';
          const operands = [
            this.visit(node.left, node.operator === '??' ? 'operand' : inner),
            this.visit(node.right, use === 'root' ? 'root' : inner),
          ];
          return { anchor: this.token(node.left.end, node.operator), operator: node.operator, operands };
        });
      case 'UnaryExpression':
        return this.term(node, () => this.unary(node, asTruth));
      case 'ConditionalExpression':
        return this.term(node, () => {
          this.visit(node.test, asTruth ? 'negated' : 'value');
          for (const branch of [node.consequent, node.alternate]) this.visit(branch, asTruth ? use : 'value');
          return { anchor: this.token(node.test.end, '?') };
        });
      case 'AwaitExpression':
      case 'YieldExpression':
        return this.term(node, () => (node.argument && this.awaited(node.argument), {}));
      case 'NewExpression':
        return this.term(node, () => (node.arguments.forEach((argument) => this.visit(argument)), {}));
      case 'TaggedTemplateExpression':
        return this.term(node, () => (node.quasi.expressions.forEach((part) => this.visit(part)), {}));
      case 'AssignmentExpression':
        return this.term(node, () => (this.visit(node.right), { anchor: this.token(node.left.end, node.operator) }));
      case 'UpdateExpression':
        return this.term(node, () => ({ anchor: node.prefix ? node.start : node.end - 2 }));
      case 'SequenceExpression':
        return this.hiddenIf(isNeeded, node, () => node.expressions.forEach((part) => this.visit(part)));
      case 'ArrayExpression':
      case 'ObjectExpression':
      case 'TemplateLiteral':
        return this.hiddenIf(isNeeded, node, () => this.visitParts(node), true);
      case 'ThisExpression':
        return isNeeded ? this.term(node, () => (use === 'receiver' ? { hidden: true } : {})) : -1;
      default:
        return this.hiddenIf(isNeeded && node.type !== 'Super', node, () => {
          // Assigned directly, an anonymous function or class would take the slot's name.
          if (isNeeded && (isFunction(node) || node.type === 'ClassExpression'))
            this.compilation.edits.wrap(node, '(0,', ')');
        });
    }
  }

  private hiddenIf(isNeeded: boolean, node: Node, inside: () => void, literal = false): number {
    if (!isNeeded) return (inside(), -1);
    // `(a, b)` needs parentheses again, since its own now stand outside the assignment to the slot.
    return this.term(node, () => {
      if (node.type === 'SequenceExpression') this.compilation.edits.wrap(node, '(', ')');
      inside();
      return literal ? { hidden: true, literal } : { hidden: true };
    });
  }

  /** Records the operand of `await` but does not draw it, since the awaited value is drawn. */
  private awaited(argument: Node): void {
    const index = this.visit(argument);
    if (index >= 0) this.terms[index].hidden = true;
  }

  private visitParts(node: NodeOf<'ArrayExpression' | 'ObjectExpression' | 'TemplateLiteral'>): void {
    if (node.type === 'TemplateLiteral') node.expressions.forEach((part) => this.visit(part));
    else if (node.type === 'ArrayExpression') node.elements.forEach((element) => element && this.visit(element));
    else
      for (const property of node.properties) {
        if (property.type === 'SpreadElement') this.visit(property);
        else if (!property.shorthand)
          [...(property.computed ? [property.key] : []), property.value].forEach((part) => this.visit(part));
        else if (this.isOn && this.compilation.text(property) !== '__proto__' && !isPrimitiveLiteral(property.value)) {
          this.compilation.edits.wrap(property, `${this.compilation.text(property)}:`, '');
          this.visit(property.value);
        }
      }
  }

  private binary(node: NodeOf<'BinaryExpression'>): TermDetails {
    const { left, right, operator } = node;
    const anchor = this.token(left.end, operator);
    if (left.type === 'PrivateIdentifier') return (this.visit(right), { anchor });
    if (!isComparison(node)) return (this.visit(left), this.visit(right), { anchor });
    if (EQUALITIES.has(operator) && !this.options.isPassive)
      rewriteEquality(this.compilation, node, this.options.vets ? this.ref : undefined);
    return { anchor, operator, operands: [this.visit(left, 'operand'), this.visit(right, 'operand')] };
  }

  private unary(node: NodeOf<'UnaryExpression'>, asTruth: boolean): TermDetails {
    const { operator, argument } = node;
    if (operator === '!') return { operator, operands: [this.visit(argument, asTruth ? 'negated' : 'operand')] };
    // `delete a.b` and `typeof name` need the reference itself. Recording it would read its value.
    if (operator !== 'delete' && !(operator === 'typeof' && bare(argument).type === 'Identifier')) this.visit(argument);
    return {};
  }

  /** A matcher prints as it is written, so its value is not drawn. */
  private matcher(node: NodeOf<'CallExpression'>, use: Use): number {
    return this.term(node, () => {
      const { made } = this.options;
      if (made && this.matcherDepth === 0 && use !== 'root' && !isCompared(node)) {
        const outer = comparedCall(node);
        if (outer) this.compilation.edits.wrap(outer, made('combined'), ')');
        this.compilation.edits.wrap(node, made(), ')');
      }
      this.matcherDepth += 1;
      node.arguments.forEach((argument) => this.visit(argument));
      this.matcherDepth -= 1;
      return { hidden: true };
    });
  }

  /**
   * Has the runtime refuse an always truthy operand, such as a promise in `load() && …`. In `p && p.done` the first `p`
   * only guards the second, so an operand that is used again is left alone.
   */
  private vetTruth(node: Node, use: Use): void {
    const isCall = unchained(node).type === 'CallExpression';
    const isName = node.type === 'Identifier' || node.type === 'MemberExpression' || node.type === 'AwaitExpression';
    if (!this.options.vets || !(isCall || (isName && use === 'truth' && this.options.made))) return;
    const { compilation } = this;
    if (!find(this.whole, (other) => other.start >= node.end && isSameCode(node, other), true))
      compilation.edits.wrap(node, `${compilation.runtime('truth')}(${this.ref},`, ')');
  }
}

/** Adds the site of a check, and the recording of its values. */
export function record(
  compilation: Compilation,
  node: Node,
  options: RecordingOptions,
): ReturnType<Compilation['addSite']> {
  const added = compilation.addSite(node);
  const recorder = new Recorder(compilation, options, added.ref, node);
  const root = recorder.visit(node, 'root');
  compilation.setTerms(added.site, node, recorder.terms, root);
  return added;
}

/**
 * Makes a callback report its recorded values when its result is the one that may need explaining: truthy (`wanted`)
 * for `!xs.some(…)`, and falsy for `satisfying(…)`. `search` is the variable of the `Search` that receives them.
 */
export function recordVerdicts(
  compilation: Compilation,
  callback: FunctionNode,
  wanted: boolean,
  search?: string,
): void {
  if (compilation.options.explain === 'none' || callback.async || callback.generator) return;
  const isShort = callback.type === 'ArrowFunctionExpression' && callback.expression;
  for (const verdict of returnedBy(callback)) {
    if (givesNothing(compilation, bare(verdict)) || isPrimitiveLiteral(bare(verdict))) continue;
    const holder = isShort ? arrowTail(compilation.source, callback) : verdict.parent!;
    if (isShort) compilation.blockBodies.add(callback);
    const around = compilation.edits.wrap(holder, '', '');
    compilation.edits.reshape(holder, [verdict], ['(', ')']);
    const value = compilation.freshName();
    const slot = (index: number): string => `${value}_${index}`;
    const { ref, site } = record(compilation, verdict, { slot, isPassive: true });
    const slots = site.terms.map((_term, index) => slot(index));
    around.before = `{let ${[value, ...slots.map((name) => `${name}=${compilation.name('S')}`)].join()};${search ? `${search}.tried++;` : ''}return(${value}=`;
    around.after = `)${wanted ? '&&' : '||'}${search ?? compilation.prefix}.decided(${[ref, value, ...slots].join()})}`;
  }
}

/**
 * The names of a check's variables, their declarations, and code for an array of them. Each starts as the site table,
 * which the runtime reads as "never evaluated".
 */
export function declareSlots(
  compilation: Compilation,
  count: number,
): { slots: string[]; declared: string[]; values: string } {
  const slots: string[] = [];
  while (slots.length < count) slots.push(compilation.name(slots.length));
  const declared = slots.map((slot) => `${slot}=${compilation.name('S')}`);
  return { slots, declared, values: `[${slots.join()}]` };
}
