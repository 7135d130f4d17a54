import { bindingOf, constantValue } from '../syntax/references.js';
import { memberName, methodName, userOf } from '../syntax/shapes.js';
import { findToken } from '../syntax/tokens.js';
import { type Node, type NodeOf, bare } from '../syntax/tree.js';
import { recordEvery, recordSome } from './callbacks.js';
import type { Recording, TermDetails, Use } from './recording.js';

type Link = NodeOf<'MemberExpression' | 'CallExpression'>;

const MUTATORS = new Set([
  'push',
  'pop',
  'shift',
  'unshift',
  'splice',
  'sort',
  'reverse',
  'fill',
  'copyWithin',
  'add',
  'set',
  'delete',
  'clear',
]);
const EXPLAINED = new Set(['includes', 'has', 'every']);
/** Methods that are explained when called with one argument. A bundle's small runtime has no explanations for them. */
const EXPLAINED_IN_DETAIL = new Set([
  'startsWith',
  'endsWith',
  'indexOf',
  'match',
  'test',
  'search',
  'findIndex',
  'equals',
]);
export const SEARCHES = new Set(['includes', 'has', 'indexOf', 'lastIndexOf', 'is']);

const isLink = (node: Node): node is Link => node.type === 'MemberExpression' || node.type === 'CallExpression';
const subjectOf = (link: Link): Node => bare(link.type === 'MemberExpression' ? link.object : link.callee);

/** The optional links of the chain that `node` ends, the last first. */
function optionalLinks(node: Node): Link[] {
  const links: Link[] = [];
  for (let link = node; isLink(link); link = subjectOf(link)) if (link.optional) links.push(link);
  return links;
}

/** A call, or a constant that holds what one returned. */
function isResult(node: Node): boolean {
  const value = node.type === 'Identifier' ? constantValue(bindingOf(node)) : node;
  return value !== undefined && bare(value).type === 'CallExpression';
}

function isComparedWithTrue(call: Node): boolean {
  const user = userOf(call);
  return (
    user.type === 'BinaryExpression' &&
    user.operator.startsWith('==') &&
    'raw' in user.right &&
    user.right.raw === 'true'
  );
}

function anchorOf(source: string, link: Link): number {
  if (link.type === 'MemberExpression')
    return link.computed ? findToken(source, link.object.end, '[') : link.property.start;
  const callee = subjectOf(link);
  if (callee.type === 'MemberExpression' && !callee.computed) return callee.property.start;
  return callee.type === 'Identifier' ? callee.start : findToken(source, (link.typeArguments ?? link.callee).end, '(');
}

/**
 * Records a chain of properties and calls. A wrap in the middle of an optional chain would end its short circuit, so
 * `a?.b.c` is spelled out as `(s = a) == null ? void 0 : (t = s.b).c`. An optional call such as `a.b?.()` would lose
 * its `this` if it were spelled out, so after one only the result of the whole chain is recorded.
 */
class Access {
  constructor(
    private readonly recording: Recording,
    private readonly use: Use,
  ) {}

  private isExplained(call: NodeOf<'CallExpression'>, method: string): boolean {
    const { compilation, isOn } = this.recording;
    if (EXPLAINED.has(method)) return method !== 'includes' || call.arguments.length === 1;
    if (!isOn || compilation.options.isBundled || call.arguments.length !== 1) return false;
    // `some` is explained only where it may have to be false, as in `!xs.some(…)`. Only then is one item to blame.
    if (method === 'some') return this.use === 'negated' || (this.use === 'operand' && !isComparedWithTrue(call));
    return EXPLAINED_IN_DETAIL.has(method);
  }

  record(node: Link): number {
    const { recording } = this;
    const optional = optionalLinks(node);
    if (optional.some((link) => link.type === 'CallExpression')) return (this.inside(node), -1);
    const start = optional[0] ? this.questionMark(optional[0]) : node.start;
    return recording.capture({ start, end: node.end }, node, () => this.inside(node));
  }

  inside(node: Link): TermDetails {
    const anchor = anchorOf(this.recording.compilation.source, node);
    if (node.type === 'MemberExpression') return (this.member(node), { anchor });
    const method = methodName(node) ?? '';
    const callee = subjectOf(node);
    const isExplained = this.isExplained(node, method);
    let receiver = -1;
    if (callee.type === 'MemberExpression') receiver = this.member(callee, method, isExplained);
    else if (callee.type === 'CallExpression') this.inside(callee);
    const [first] = node.arguments.map((argument, index) =>
      index === 0 ? this.firstArgument(argument, method, isExplained, receiver) : this.recording.visit(argument),
    );
    return isExplained && receiver >= 0 && first >= 0
      ? { anchor, operator: method, operands: [receiver, first] }
      : { anchor };
  }

  private firstArgument(argument: Node, method: string, isExplained: boolean, receiver: number): number {
    const { recording } = this;
    if (argument.type === 'SpreadElement') return (recording.visit(argument), -1);
    if (method === 'every') return recordEvery(recording, argument);
    if (method === 'some' && isExplained && receiver >= 0) return recordSome(recording, argument, receiver);
    const { made } = recording.options;
    const mayBeMatcher = bare(argument).type === 'Identifier' || isLink(bare(argument));
    if (made && mayBeMatcher && SEARCHES.has(method)) recording.compilation.edits.wrap(argument, made(), ')');
    return recording.visit(argument, isExplained ? 'operand' : 'value');
  }

  /** Records what a property is read from, and gives its term. `method` is set if the property is then called. */
  private member(node: NodeOf<'MemberExpression'>, method = '', isExplained = false): number {
    const { recording } = this;
    const { compilation } = recording;
    const subject = subjectOf(node);
    const isCut = optionalLinks(subject).some((link) => link.type === 'CallExpression');
    const isNeeded = node.optional || isExplained;
    const isMutated =
      recording.isOn &&
      !isCut &&
      MUTATORS.has(method) &&
      memberName(node) === method &&
      (subject.type === 'Identifier' || isLink(subject));
    const isReadOfResult = !method && !node.computed && isResult(subject) && optionalLinks(subject).length === 0;
    if (recording.options.vets && isReadOfResult && node.property.type === 'Identifier')
      compilation.edits.wrap(
        subject,
        `${compilation.runtime('settled')}(${recording.ref},"${node.property.name}",`,
        ')',
      );
    const index = isMutated ? this.beforeMutation(subject) : recording.visit(subject, isNeeded ? 'receiver' : 'value');
    if (node.optional && index >= 0) {
      const start = this.questionMark(node);
      const slot = recording.options.slot(index) + (isMutated ? '.value' : '');
      // Without the space, TypeScript's `a!?.b` would become `a!==null`.
      compilation.edits.insert(start, ' ==null?void 0:');
      compilation.edits.replace({ start, end: start + 2 }, node.computed ? slot : `${slot}.`);
    }
    if (node.computed) recording.visit(node.property);
    return index;
  }

  private beforeMutation(subject: Node): number {
    const { recording } = this;
    const { compilation } = recording;
    const [optional] = optionalLinks(subject);
    const range = { start: optional ? this.questionMark(optional) : subject.start, end: subject.end };
    compilation.edits.wrap(range, '', '.value');
    return recording.capture(range, subject, () => {
      compilation.edits.wrap(range, `${compilation.runtime('before')}(`, ')');
      const isPlain = isLink(subject) && compilation.imports.call(subject) === undefined;
      return { ...(isPlain ? this.inside(subject) : {}), before: true };
    });
  }

  private questionMark(link: Link): number {
    return findToken(
      this.recording.compilation.source,
      (link.type === 'MemberExpression' ? link.object : link.callee).end,
      '?.',
    );
  }
}

export function recordAccess(recording: Recording, node: Link | NodeOf<'ChainExpression'>, use: Use): number {
  const access = new Access(recording, use);
  if (node.type !== 'ChainExpression') return access.record(node);
  const last = bare(node.expression) as Link;
  return recording.capture(node, node, () => {
    // In a chain that is spelled out, the last link has a term of its own, which stays empty after a short circuit.
    if (optionalLinks(last).some((link) => link.type === 'CallExpression')) return access.inside(last);
    const { operator, operands } = recording.terms[access.record(last)] ?? {};
    return { hidden: true, operator, operands };
  });
}
