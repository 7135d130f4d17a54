// Never run: types.spec.ts has tsc check it.
/* oxlint-disable */
import { type Config, Specification, _, approx, autoCleanup, check, containing, dependsOn, each, equal } from 'tuvok';
import { eventually, fail, hideFrames, inAnyOrder, instanceOf, like, matcher, matching, notThrown, old } from 'tuvok';
import { only, output, pending, retry, satisfying, skip, skipIf, skipNow, soft, stepwise, stopRun } from 'tuvok';
import { subtest, table, tag, tempDir, thrown, timeout, title, verifyAll, verifyEach } from 'tuvok';

declare class HttpError extends Error {
  status: number;
  constructor(status: number);
}
declare const order: { id: number; state: 'open' | 'paid'; total: number; items: string[]; tags: Set<string> };
declare const frozen: { id: number; items: readonly string[] };
declare const maybe: string | undefined;
declare function rows(): AsyncIterable<number>;

const slow = tag('slow');
const positive = hideFrames((n: number): boolean => n > 0);
export const config: Config = { timeout: 100 };

abstract class Base extends Specification {
  static setupSpec() {}
  setup() {}
}

@title('Orders')
@stepwise
@tag('a', 'b')
@skipIf(() => order.id === 0, 'no order')
export class OrderSpec extends Base {
  @skip
  @only
  @soft
  @slow
  matchers() {
    expect: order === equal(order);
    order === like({ state: 'paid', items: [matching(/a/)] });
    order.total === approx(1.5, { rel: 0.1, abs: 0.1 });
    order.state === matching(/^p/);
    order.items === containing('a');
    order.items === inAnyOrder(['a', 'b']);
    order.tags === inAnyOrder(new Set(['a', 'b']));
    order.tags === instanceOf(Set);
    order.tags === inAnyOrder(['a', 'b']);
    order === like({ id: 1, items: [] });
    frozen === like({ items: ['a'] });
    order.state === instanceOf(String);
    order.id === instanceOf(Number);
    order.tags.keys() === inAnyOrder(order.tags.values());
    order.id === satisfying((id: number) => id > 0, 'positive');
    order.id !== matcher({ name: 'even', test: (n: number) => n % 2 === 0, explain: (n) => [`${n} is odd`] });
    order.id === _;
    positive(order.id);
  }

  @skip('reason')
  @pending('reason')
  @timeout(100)
  @retry(2)
  @dependsOn('matchers')
  async checks() {
    given: tempDir().length;
    autoCleanup({ port: 1 }, (server) => server.port).port;
    when: order.id++;
    then: thrown(HttpError, /a/).status === 404;
    thrown().message === output();
    thrown(Error) === like({ code: '23505' });
    thrown(HttpError, like({ status: 404 })).status > 0;
    thrown(Error, matching(/a/));
    thrown(like({ code: 1 }));
    thrown(containing('a')).message;
    notThrown(HttpError);
    order.id === old(order.id) + 1;
    check(order.id, 'message');
    verifyAll(() => order.id > 0);
    await verifyEach(order.items, async (item, index) => item.length > index);
    subtest('name', () => order.id > 0);
    subtest({ id: 1 }, () => order.id > 0);
    await subtest('name', { id: 1 }, async () => order.id > 0);
    await eventually(() => order.id > 0, { timeout: 1, interval: 1 });
  }

  endings(): string {
    return maybe ?? (order.id > 1 ? fail('why') : order.id > 0 ? skipNow('why') : stopRun('why'));
  }

  data(a: number, b: string, c: number) {
    expect: a + c === b.length;
    where: table`
      a | b
      1 | ${matching('a')}
    `;
    c = each([1, 2]);
    c = each(rows());
    c = each(Promise.resolve(new Set([1])));
    [a, b] = each([[1, 'a']]);
  }
}

// @ts-expect-error
new Specification();
// @ts-expect-error
order.id === equal('one');
// @ts-expect-error
order.id === matching(/1/);
// @ts-expect-error
order.state === approx(1);
// @ts-expect-error
order.items === inAnyOrder([1]);
// @ts-expect-error
order === like({ id: 'one' });
// @ts-expect-error
approx(1, { relative: 1 });
// @ts-expect-error
instanceOf('Date');
// @ts-expect-error
matcher({ name: 'no test' });
// @ts-expect-error
thrown(RangeError).status;
// @ts-expect-error
thrown('message');
// @ts-expect-error
thrown(HttpError) === like({ status: 'gone' });
// @ts-expect-error
old(order.id).length;
// @ts-expect-error
positive('one');
// @ts-expect-error
verifyEach(order.items, (item) => item.size);
// @ts-expect-error
eventually(() => true, 100);
// @ts-expect-error
each(1);
// @ts-expect-error
export const wrongCell: string = each([1]);
// @ts-expect-error
export const wrongConfig: Config = { timout: 1 };
// @ts-expect-error
autoCleanup({ port: 1 }, (server) => server.stop());
// @ts-expect-error
skipNow();
// @ts-expect-error
skipIf(true);
// @ts-expect-error
pending();
// @ts-expect-error
timeout('1s');
// @ts-expect-error
retry({ count: 1 });
// @ts-expect-error
tag(1);
// @ts-expect-error
dependsOn('a', 'b');
// @ts-expect-error
title();
