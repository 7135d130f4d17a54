import { Specification, each, equal, timeout } from 'tuvok';
import { parse } from '../../src/compiler/syntax/parse.js';
import { isVariable, resolve } from '../../src/compiler/syntax/scope.js';
import { type Node, isFunction, walk } from '../../src/compiler/syntax/tree.js';
import { NO_FALSE_PASS } from '../check/no-false-pass/index.js';
import { Cases } from '../support/cases.js';
import { expectedVerdict, withoutMarkers } from '../support/verdicts.js';

function edit(source: string, change: (node: Node) => [start: number, end: number, text: string] | undefined) {
  const { program } = parse(source, 'case.ts');
  // The first walk links each node to its parent, which finding a binding needs.
  walk(program, () => {});
  const edits = new Map<number, [number, string]>();
  walk(program, (node) => {
    const [start, end, text] = change(node) ?? [];
    if (text !== undefined) edits.set(start!, [end!, text]);
  });
  return [...edits]
    .sort(([a], [b]) => b - a)
    .reduce((code, [start, [end, text]]) => code.slice(0, start) + text + code.slice(end), source);
}

const WORDS = '/* soft every return thrown() Spec rewriteFunction ready() .beforeEach( helper #n = 1; expect: ) */';

const withComments = (source: string) =>
  edit(source, (node) => {
    const isPlace = /Statement$|^(?:Call|Binary|Member)Expression$|^MethodDefinition$/.test(node.type);
    return isPlace || isFunction(node) ? [node.start, node.start, WORDS] : undefined;
  });

/** These say what they are by the convention for assertions, which goes by name. */
const BY_CONVENTION = /^(?:assert|expect)/;

const renamed = (name: (old: string) => string) => (source: string) =>
  edit(source, (node) => {
    const binding = isVariable(node) ? resolve(node.name, node) : undefined;
    if (!binding || BY_CONVENTION.test(binding.id.name)) return undefined;
    const old = binding.id.name;
    const isShorthand = node.parent!.type === 'Property' && node.parent!.shorthand;
    const isImport = node.parent!.type === 'ImportSpecifier';
    return [node.start, node.start + old.length, (isShorthand ? `${old}: ` : isImport ? `${old} as ` : '') + name(old)];
  });

/** Drops the indentation, and each semicolon before a closing brace. */
const cramped = (source: string) => source.replace(/^ +|;(?=\s*\})/gm, '');

const CHANGES: Record<string, (source: string) => string> = {
  'comments everywhere': withComments,
  'cramped layout': cramped,
  'bland names': renamed((old) => `x_${old.replace('Spec', 'S')}`),
  'suggestive names': renamed((old) => `soft_every_${old}_SpecError`),
};

const ROWS = Object.entries(CHANGES).flatMap(([change, apply]) =>
  NO_FALSE_PASS.map((expected) => {
    const original = withoutMarkers(expected.source);
    return { change, title: expected.title, verdict: expectedVerdict(expected), original, source: apply(original) };
  }),
);

/** What a spec means depends on its code, and not on the words in it. */
@timeout(120_000)
export class InvarianceSpec extends Specification {
  static cases = new Cases(ROWS.map(({ source }) => source));

  static setupSpec() {
    this.cases.run();
  }

  '#change: #title'(source: string, original: string, verdict: string[]) {
    expect: source !== original;
    InvarianceSpec.cases.verdict(source) === equal(verdict);

    where: ({ change, title, source, original, verdict } = each(ROWS));
  }
}
