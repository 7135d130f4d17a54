import { Specification, containing, each, like } from 'tuvok';
import * as matchers from '../../src/match/matchers.js';
import { explained, lines, numbers, reasons } from './support.js';

const chatter = (middle: string) => `${'tick '.repeat(60)}${middle} ${'tock '.repeat(60)}`;
const crew = numbers(200).map((id) => ({ id, name: `hand-${id}`, rank: id === 150 ? 'captain' : 'rating' }));
const path = (name: string) => `${'/packages/server'.repeat(9)}/${name}/index.ts`;
const defineSeat = () => class Seat {};

class Tenant {
  constructor(public flat: number) {}
  toString() {
    return 'a tenant';
  }
}

const VALUES = {
  ...matchers,
  log: chatter('token=hunter2'),
  letter: `Dear Ada,\n${chatter('and')}\nYours, the shop\n`,
  crew,
  path,
  isCaptain: (person: { rank: string }) => person.rank === 'captain',
  problems: ['the address has no house number', 'quota exceeded'].map((message) => ({ code: 'E1', message })),
  parcel: { width: 8, depth: 11 },
};

const why = (source: string, more = {}) => reasons(source, { ...VALUES, ...more });

export class DecidingTextSpec extends Specification {
  'a forbidden part is marked in its surroundings'() {
    expect: why("!log.includes('token=')") ===
      lines(
        "'token=' is in log, at index 300",
        '  …tick tick tick tick tick tick token=hunter2 tock tock tock tock tock tock to…',
        '                                 ^^^^^^',
        '(-vv shows what … stands for)',
      );
  }

  '#source shows the place that matched'(source: string) {
    expect: why(source) === containing('tick token=hunter2 tock', 'at index 300', '^^^^^');
    where: source = each([
      "log.includes('token=') === false",
      "log.indexOf('token=') === -1",
      "log.indexOf('token=') < 0",
      "log !== containing('token=')",
      'log !== matching(/token=\\w+/)',
      "log === not(containing('token='))",
      '!/token=\\w+/.test(log)',
      'log.search(/token=/) === -1',
      "!Buffer.from(log).includes('token=')",
      '!log.match(/token=\\w+/g)',
      'log?.match(/token=\\w+/) === null',
      "({ a: [log] }) !== like({ a: [containing('token=')] })",
      "[log] !== containing(containing('token='))",
    ]);
  }

  '#source shows #shown'(source: string, shown: string) {
    expect: why(source) === containing(shown);
    where: [source, shown] = each([
      ["letter.endsWith('the shop')", "Yours, the shop\\n'"],
      ["path('spain').startsWith(path('spian'))", "/server/spain/index.ts'"],
      ['/token=\\d+/.test(log)', "only the pattern's start, /token=/, matches, at index 300"],
      ['letter === matching(/Sincerely/)', 'Yours, the shop'],
      ["letter.includes('Sincerely')", 'Yours, the shop'],
      ["log.includes('tick token=hunter3 tock')", "actual:   'tick token=hunter2 tock'"],
      ["log === containing('tack token=hunter2')", "actual:   'tick token=hunter2'"],
      ["log.includes('TOKEN')", "actual:   'token'"],
      ["!letter.includes('Yours')", 'on line 3'],
    ]);
  }

  'of a huge text, both ends are shown'() {
    const text = why('/needle/.test(hay)', { hay: `first\n${'straw\n'.repeat(1_000_000)}last` });
    expect: text === containing('first', 'last', '-vv shows all');
    text.split('\n').length < 20;
  }

  'a global pattern keeps its position, and is named as the cause'() {
    const pattern = Object.assign(/a/g, { lastIndex: 1 });
    expect: why("pattern.test('ab')", { pattern }) === containing('goes on from its last match');
    pattern.lastIndex === 0;
  }
}

export class DecidingItemSpec extends Specification {
  'a negated some shows the item, and the diagram of its callback'() {
    expect: why("!crew.some(({ rank }) => rank.startsWith('cap'))") ===
      lines(
        "the first item that matched is at index 150: { id: 150, name: 'hand-150', rank: 'captain' }",
        "  rank.startsWith('cap')",
        '  |    |',
        '  |    true',
        "  'captain'",
        '',
        "  'cap' is in rank, at index 0",
        '(-vv shows what … stands for)',
      );
  }

  '#source names the item'(source: string) {
    expect: why(source) === containing('at index 150', 'hand-150');
    where: source = each([
      '!crew.some(isCaptain)',
      'crew.some(isCaptain) === false',
      'crew.findIndex(isCaptain) === -1',
      '!crew?.some(function (it) { if (!it.id) return false; return isCaptain(it); })',
      "crew !== containing(like({ rank: 'captain' }))",
    ]);
  }

  'the callback of some runs once for each item, as it would have'() {
    const calls: unknown[] = [];
    // oxlint-disable-next-line no-sparse-arrays
    const items = [1, , 3, 4];
    when: explained('!items.some((...args) => calls.push(args) && args[0] === 3)', { items, calls });
    then: calls ===
      like([
        [1, 0, items],
        [3, 2, items],
      ]);
  }

  'a search that found nothing shows what it looked at'() {
    expect: why("crew.some((it) => it.rank === 'mate')") ===
      containing("{ rank: 'rating' } (199 times)\n  { rank: 'captain' }");
  }

  '#source shows the list that it sums up'(source: string) {
    expect: why(source) === containing('quota exceeded');
    where: source = each([
      'problems.length === 0',
      '!problems.length',
      'new Set(problems).size === 0',
      'problems === undefined',
      'isCaptain(problems)',
      '({ ok: false, problems }) === like({ problems: [] })',
    ]);
  }

  '#source tells two long texts apart'(source: string) {
    expect: why(source) === containing('/spain/index.ts', '/spian/index.ts', '^');
    where: source = each([
      "[path('italy'), path('spain')].includes(path('spian'))",
      "[path('italy'), path('spain')] === containing(path('spian'))",
      "[path('italy'), path('spain')] === inAnyOrder([path('spian'), path('itlay')])",
      "new Set([path('spain')]) === equal(new Set([path('spian')]))",
    ]);
  }
}

export class DecidingObjectSpec extends Specification {
  "a stalled every shows how many items are alike, and its owner's state"() {
    class Queue {
      jobs = numbers(60).map((id) => ({
        id,
        payload: { to: chatter('') },
        state: id < 39 ? 'done' : 'waiting',
        tries: 0,
      }));
      concurrency = 4;
      running = 4;
    }
    expect: why("queue.jobs.every((job) => job.state === 'done')", { queue: new Queue() }) ===
      containing(
        "that item has state: 'waiting', tries: 0",
        "{ state: 'waiting' } (21 times)",
        'queue has concurrency: 4, running: 4',
      );
  }

  'two objects with one text show the fields that differ'() {
    expect: why('a === b', { a: new Tenant(61), b: new Tenant(62) }) === containing('flat: expected 62, but got 61');
  }

  '#source tells two classes of one name apart'(source: string) {
    const scope = { seat: new (defineSeat())(), Seat: defineSeat() };
    expect: why(source, scope) === containing('another class with the same name, Seat');
    where: source = each(['seat instanceof Seat', 'seat === instanceOf(Seat)']);
  }

  '#source shows a byte as its Buffer does'(source: string) {
    const [a, b] = [Buffer.alloc(80), Buffer.alloc(80).fill(200, 70, 71)];
    expect: why(source, { a, b }) === containing('[70]: expected 0xc8, but got 0x00');
    where: source = each(['a === b', 'a === equal(b)', 'a.equals(b)']);
  }

  'a wide condition leads with its differences, and is wrapped'() {
    const order = { id: 7, note: 'x'.repeat(70), total: 30 };
    const { text } = explained(`order === equal({ id: 7, note: '${order.note}', total: 31 })`, { ...matchers, order });
    expect: text.startsWith('total: expected 31, but got 30\n\nchecked: order === equal(');
    text.split('\n').every((line) => line.length <= 100);
  }
}
