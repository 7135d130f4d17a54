import { Specification, _, answers, each, equal, like, mock, rejects, resolves, returns, throws, thrown } from 'tuvok';

const atTopLevel = mock<any>();
atTopLevel.origin() >> returns('file');

const times = (count: number, call: () => unknown) => Array.from({ length: count }, () => call());

/** `>>` and `<<`. */
export class AnswersSpec extends Specification {
  m = mock<any>();

  'an unstaged call returns undefined'() {
    expect: this.m.find('a') === undefined;
  }

  'a value answers every matching call, and no other'() {
    given: this.m.find('a') >> 5;
    expect: ['a', 'b', 'a'].map((id) => this.m.find(id)) === equal([5, undefined, 5]);
    this.m.find('a', 'b') === undefined;
  }

  'the answer #value hides an earlier one'(value: unknown) {
    given: this.m.find(_) >> 1;
    this.m.find(_) >> returns(value);
    expect: this.m.find('a') === value;
    where: value = each([undefined, null, 0, false, '']);
  }

  'the latest matching line wins, however general'() {
    given: this.m.find('a') >> 1;
    this.m.find(_) >> 2;
    this.m.find('b') >> 3;
    expect: ['a', 'b'].map((id) => this.m.find(id)) === equal([2, 3]);
  }

  'answers come in turn, and the last repeats'() {
    given: this.m.shifted() << ([5, 6] as any);
    this.m.typed() >> returns('a', 'b');
    this.m.list() >> returns([5, 6]);
    expect: times(3, this.m.shifted) === equal([5, 6, 6]);
    times(3, this.m.typed) === equal(['a', 'b', 'b']);
    this.m.list() === equal([5, 6]);
  }

  async 'answers of all kinds chain'() {
    given: 'an error';
    const error = new Error('busy');
    (((this.m.load(_) >> throws(error)) >> rejects(error)) >> resolves(1, 2)) >> answers((id) => `${id}!`);

    when: this.m.load('a');
    then: thrown() === error;

    when: 'it is called again';
    const rejected = this.m.load('a');
    then: (await rejected.catch((reason: unknown) => reason)) === error;
    (await this.m.load('a').then(String)) === '1';
    (await this.m.load('a')) === 2;
    this.m.load('a') === 'a!';
  }

  'a rejection that no call asks for is never made'() {
    given: this.m.load() >> rejects(new Error('unhandled'));
    expect: this.m.other() === undefined;
  }

  "answers() gets the caller's own objects"() {
    given: 'an answer that fills its argument';
    const list: number[] = [];
    this.m.fill(_) >> answers((target) => target.push(1));
    when: this.m.fill(list);
    then: list === equal([1]);
  }

  'a property has answers too, and the later of an answer and an assignment wins'() {
    given: this.m.size >> returns(1, 2);
    expect: times(3, () => this.m.size) === equal([1, 2, 2]);
    when: this.m.size = 7;
    then: this.m.size === 7;
    when: this.m.size >> 8;
    then: this.m.size === 8;
  }

  'an answer is no call'() {
    when: this.m.find('a') >> 1;
    then: 0 * _;
  }

  'an answer may be given in a loop, a helper or a callback'() {
    given: for (const id of [1, 2]) this.m.find(id) >> (id * 10);
    this.answer(3);
    [4].forEach((id) => {
      this.m.find(id) >> 40;
    });
    expect: [1, 2, 3, 4].map((id) => this.m.find(id)) === equal([10, 20, 30, 40]);
  }

  answer(id: number) {
    this.m.find(id) >> 30;
  }

  'an answer in then serves its own when alone'() {
    given: this.m.next() >> 1;
    const seen: number[] = [];
    when: seen.push(this.m.next());
    then: this.m.next() >> 2;
    when: seen.push(this.m.next());
    then: seen === equal([2, 1]);
  }

  'counted lines answer in the order written, each until it is full'() {
    when: 'three calls are made';
    const seen = times(3, this.m.next);
    then: (2 * this.m.next()) >> 1;
    (1 * this.m.next()) >> 2;
    seen === equal([1, 1, 2]);
  }

  'a count without an answer leaves earlier answers in place'() {
    given: this.m.save(like({ id: 7 })) >> 1;
    when: 'it is called';
    const result = this.m.save({ id: 7 });
    then: 1 * this.m.save(_);
    result === 1;
  }

  'm._ answers every method'() {
    given: this.m._ >> 1;
    expect: this.m.first() + this.m.second('x') === 2;
  }
}

/** A mock that outlives a feature starts each with only what was staged outside any. */
export class SharedMockSpec extends Specification {
  static m = mock<any>();

  static setupSpec() {
    this.m.next() >> returns(1, 2);
    this.m.mode = 'class';
    this.m.warmUp();
  }

  'row #row sees nothing of the one before'(row: number) {
    given: 'the shared mock';
    const { m } = SharedMockSpec;
    0 * m.warmUp();
    1 * m.mark(_);

    expect: m.next() === 1;
    m.own() === undefined;
    m.mode === 'class';
    atTopLevel.origin() === 'file';

    when: m.mark(row);
    m.own() >> 1;
    m.mode = 'row';
    atTopLevel.origin() >> returns('row');
    then: m.own() === 1;

    where: row = each([1, 2]);
  }
}
