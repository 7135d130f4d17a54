import fc from 'fast-check';
import { List, Map as ImmutableMap } from 'immutable';
import { JSDOM } from 'jsdom';
import { Specification, _, approx, containing, each, equal, inAnyOrder, instanceOf, like, matching, not } from 'tuvok';
import { satisfying, spy, timeout } from 'tuvok';
import { matches } from '../../src/match/equality.js';
import { decide } from '../../src/match/verdict.js';

type Answer = 'yes' | 'no' | 'cannot tell';

/** Beside `===`, or as a mock's argument. */
function ask(value: unknown, matcher: unknown, isAboutCall = false): Answer {
  const verdict = decide(
    (context) => matches(value, matcher, context),
    isAboutCall ? { isAboutCall } : { subject: value },
  );
  return typeof verdict === 'string' ? 'cannot tell' : verdict ? 'yes' : 'no';
}

const { document } = new JSDOM().window;
const element = (text: string) => Object.assign(document.createElement('p'), { className: text, textContent: text });

class Sealed {
  // oxlint-disable-next-line no-unused-private-class-members
  #text: string;
  constructor(text: string) {
    this.#text = text;
  }
}

/** Each makes a value that has the word in it. */
const HOLDERS: Record<string, (word: string) => unknown> = {
  'string': (word) => `a ${word}!`,
  'boxed string': (word) => Object(word),
  'array': (word) => [1, word],
  'Set': (word) => new Set([word]),
  'key of a Map': (word) => new Map([[word, 1]]),
  'value of a Map': (word) => new Map([[1, word]]),
  'iterator': (word) => new Map([[word, 1]]).keys(),
  'generator': function* (word) {
    yield word;
  },
  'async generator': async function* (word) {
    yield word;
  },
  'Buffer': (word) => Buffer.from(word),
  'ArrayBuffer': (word) => new TextEncoder().encode(word).buffer,
  'object': (word) => ({ deep: { word } }),
  'key of an object': (word) => ({ [word]: 1 }),
  'error': (word) => new Error(word),
  'cause of an error': (word) => new Error('', { cause: word }),
  'private field': (word) => new Sealed(word),
  'URL': (word) => new URL(`https://example.com/${word}`),
  'Headers': (word) => new Headers({ [word]: '1' }),
  'URLSearchParams': (word) => new URLSearchParams({ q: word }),
  'promise': (word) => Promise.resolve(word),
  'thenable': (word) => ({ then: (done: Function) => done(word) }),
  'Response': (word) => new Response(word),
  'Blob': (word) => new Blob([word]),
  'element': element,
  'class list': (word) => element(word).classList,
  'Immutable List': (word) => List([word]),
  'Immutable Map': (word) => ImmutableMap({ [word]: 1 }),
  'spy of an array': (word) => spy([word]),
};

const SEARCHES: Record<string, (word: string) => unknown> = {
  containing: (word) => containing(word),
  matching: (word) => matching(word),
};

const MATCHERS: Record<string, (word: string) => unknown> = {
  ...SEARCHES,
  'equal': (word) => equal([1, word]),
  'like': (word) => like({ deep: { word } }),
  'approx': (word) => approx(word.length),
  'inAnyOrder': (word) => inAnyOrder([word]),
  'instanceOf': () => instanceOf(Error),
  'satisfying': (word) => satisfying((value) => value === word),
  'containing a matcher': (word) => containing(matching(word)),
};

const word = fc.stringMatching(/^[q-z]{6}$/);
const sample = <T>(arbitrary: fc.Arbitrary<T>, numRuns: number) => fc.sample(arbitrary, { seed: 11, numRuns });

/** A value and a matcher. They are made anew for each question, since an iterator can be read only once. */
const pair = fc
  .tuple(fc.constantFrom(...Object.keys(HOLDERS)), fc.constantFrom(...Object.keys(MATCHERS)), word, word, fc.boolean())
  .map(([holder, matcher, held, other, isSame]) => ({
    about: `${holder}, ${matcher}`,
    value: () => HOLDERS[holder](held),
    matcher: () => MATCHERS[matcher](isSame ? held : other),
  }));

const RANKS: Answer[] = ['no', 'cannot tell', 'yes'];
const opposite = (answer: Answer) => RANKS[2 - RANKS.indexOf(answer)];
const both = (a: Answer, b: Answer) => RANKS[Math.min(RANKS.indexOf(a), RANKS.indexOf(b))];
const either = (a: Answer, b: Answer) => RANKS[Math.max(RANKS.indexOf(a), RANKS.indexOf(b))];

@timeout(60_000)
export class ThreeVerdictsSpec extends Specification {
  'a word that is in a #holder is never said to be absent'(holder: string) {
    expect: for (const text of sample(word, 5))
      for (const search of Object.values(SEARCHES))
        for (const isArgument of [false, true]) ask(HOLDERS[holder](text), search(text), isArgument) !== 'no';

    where: holder = each(Object.keys(HOLDERS));
  }

  'a word that is not in a #holder is never said to be there'(holder: string) {
    expect: for (const text of sample(word, 5))
      for (const matcher of Object.keys(MATCHERS).filter((name) => name !== 'instanceOf'))
        ask(HOLDERS[holder](text), MATCHERS[matcher]('another')) !== 'yes';

    where: holder = each(Object.keys(HOLDERS));
  }

  '#name says no to a value of another kind'(name: string) {
    const others = fc.oneof(fc.constantFrom(undefined, null), fc.boolean(), fc.integer({ min: 100 }));

    expect: for (const [value, text] of sample(fc.tuple(others, word), 50)) {
      ask(value, MATCHERS[name](text)) === 'no';
      ask(value, MATCHERS[name](text), true) === 'no';
    }

    where: name = each(Object.keys(MATCHERS));
  }

  '#name cannot tell about a promise'(name: string) {
    expect: for (const text of sample(word, 5)) ask(Promise.resolve(text), MATCHERS[name](text)) === 'cannot tell';

    where: name = each(Object.keys(MATCHERS));
  }

  'the samples have all three answers'() {
    expect: new Set(sample(pair, 1000).map(({ value, matcher }) => ask(value(), matcher()))) === inAnyOrder(RANKS);
  }

  'not() swaps yes and no, and keeps a doubt'() {
    expect: for (const { value, matcher } of sample(pair, 1000)) {
      ask(value(), not(matcher())) === opposite(ask(value(), matcher()));
      ask(value(), not(not(matcher()))) === ask(value(), matcher());
    }
  }

  'a doubt about one part matters only if the others do not decide'() {
    expect: for (const [a, b] of sample(fc.tuple(pair, pair), 1000)) {
      const asPart = (value: unknown, matcher: unknown) => ask([value], equal([matcher]));
      const [first, second] = [asPart(a.value(), a.matcher()), asPart(b.value(), b.matcher())];
      ask([a.value(), b.value()], equal([a.matcher(), b.matcher()])) === both(first, second);
      ask([a.value(), b.value()], containing(a.matcher())) === either(first, asPart(b.value(), a.matcher()));
      ask([a.value(), 0], inAnyOrder([0, a.matcher()])) === first;
    }
  }

  'containing searches a #holder'(holder: string) {
    expect: ask(HOLDERS[holder]('admin'), containing('admin')) === 'yes';
    ask(HOLDERS[holder]('admin'), containing('guest')) === 'no';

    where: holder = each(['iterator', 'generator', 'Buffer', 'class list', 'Immutable List', 'spy of an array']);
  }

  'an iterator serves several matchers'() {
    const keys = new Set(['a', 'b']).keys();

    expect: keys === containing('b');
    keys === containing('a');
  }

  'an endless one is searched only so far'() {
    function* ones() {
      for (;;) yield 1;
    }

    expect: ask(ones(), containing(1)) === 'yes';
    ask(ones(), containing(2)) === 'cannot tell';
  }

  "among a mock's arguments, a #holder without the word is a no"(holder: string) {
    expect: ask(HOLDERS[holder]('admin'), matching('guest'), true) === 'no';

    where: holder = each(['error', 'object', 'Buffer', 'URL', 'element', 'private field']);
  }

  'instanceOf(#type.name) matches its primitives'(type: any, value: unknown) {
    expect: ask(value, instanceOf(type)) === 'yes';
    ask(Object(value), instanceOf(type)) === 'yes';
    ask(null, instanceOf(type)) === 'no';
    ask(value, instanceOf(Object)) === 'no';

    where: type = each([String, Number, Boolean, BigInt, Symbol]);
    value = each(['a', 0, false, 1n, Symbol.iterator]);
  }

  'a promise is what some matchers are about'() {
    const promise = Promise.resolve();

    expect: for (const matcher of [_, equal(promise), instanceOf(Promise), satisfying((it) => it === promise)])
      ask(promise, matcher) === 'yes';
  }
}
