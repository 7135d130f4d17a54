// Never run: types.spec.ts has tsc check it.
/* oxlint-disable */
import { type Mock, _, answers, approx, atLeast, atMost, between, containing, equal, inAnyOrder } from 'tuvok';
import { not } from 'tuvok';
import { instanceOf, like, matcher, matching, mock, rejects, resolves, returns, satisfying, spy, throws } from 'tuvok';

interface User {
  id: number;
  name: string;
  address: { city: string; zip: string };
  roles: { name: string; since: Date }[];
}
interface Store {
  readonly size: number;
  label?: string;
  onChange: ((id: number) => void) | null;
  next(): number;
  save(user: User, overwrite?: boolean): void;
  load(id: number): Promise<User>;
  log(level: 'info' | 'warn', ...parts: string[]): void;
  tag(ids: readonly number[], names: Set<string>): void;
  select(user?: User | string): void;
  accept(value: unknown): boolean;
  flush?(force: boolean): void;
  find(id: number): User;
  find(name: string, limit: number): User[];
  get<K extends keyof User>(id: number, key: K): User[K];
  wrap<T>(value: T): T[];
}
declare class Vault {
  #key: string;
  private secret: string;
  protected audit(): void;
  constructor(key: string);
  open(code: number): string;
}
declare class Singleton {
  private constructor();
  name(): string;
}
declare abstract class Queue<T> {
  abstract push(item: T): void;
}
declare const user: User;

const store = mock<Store>();
const vault = mock(Vault);
const listener = mock<(event: string) => void>('listener');
const Constructor = mock<typeof Vault>();

// A mock is assignable to what it stands for.
export const stands: [Store, Vault, Vault, Singleton, Queue<User>, (event: string) => void, typeof Vault] = [
  store,
  vault,
  spy(new Vault('key')),
  mock(Singleton),
  mock(Queue<User>),
  listener,
  Constructor,
];
export const inferred: Store = mock();
export const annotated: Mock<Store> = mock<Store>();
export const generic = <T extends object>(): T => mock<T>();
// @ts-expect-error
export const other: Vault = store;

store.next() >> 5;
store.size >> 3;
store.label >> returns('a');
store.onChange >> returns(null);
((store.load(_) >> rejects(new Error())) >> resolves(user)) >> throws(new Error());
store.load(_) >> answers(async (id) => ({ ...user, id }));
1 * store.save(user);
(_ * store.next()) >> 1;
atLeast(1) * store.log('info', ..._);
atMost(1) * store.save(_, _);
between(1, 2) * vault.open(1);
1 * listener('a');
1 * new Constructor('key');
1 * mock(Singleton).name();
1 * spy(Math).max(1, 2);
1 * spy(parseInt)('1');
1 * mock<any>().anything(1);
0 * store._;
0 * listener._;
0 * _;

// Optional, overloaded and generic methods.
1 * store.flush(true);
store.flush >> returns(undefined);
1 * store.flush?.(true);
store.find(1) >> returns(user);
store.find('a', 1) >> returns([user]);
store.get(1, 'name') >> returns('a');
1 * store.wrap('a');
1 * mock<Document>().createElement('a');
1 * mock<EventTarget>().addEventListener('click', _);

// Methods that declare a parameter of a literal type.
interface Source {
  only(event: 'data'): void;
  on(event: 'data', listener: (chunk: string) => void): this;
  on(event: 'end', listener: () => void): this;
}
const source = mock<Source>();
1 * source.only('data');
1 * source.on('data', instanceOf(Function));
source.on('end', _) >> returns(source);
// @ts-expect-error
1 * source.on('close', _);
// @ts-expect-error
1 * source.only('data', 'more');

// Generic overloads, as pino's logger has them.
interface Log {
  <Text extends string = string>(text: Text): void;
  <T, Text extends string = string>(details: T, text?: T extends string ? never : Text, ...rest: unknown[]): void;
}
const log = mock<{ warn: Log }>();
0 * log.warn(_);
0 * log.warn(_, _);
0 * log.warn(..._);
1 * log.warn(like({ attempt: 1 }), _);
// @ts-expect-error
1 * log.warn(_, 1);

// A matcher is accepted wherever its value is.
1 * store.save(equal(user));
1 * store.save(like({ id: 7, address: { city: matching(/^L/) }, roles: [{ since: instanceOf(Date) }] }));
1 * store.save({ ...user, id: approx(7), name: containing('a'), address: like({ zip: _ }) });
1 * store.save(satisfying((saved) => saved.id > 0));
1 * store.save(matcher<User>({ name: 'named', test: (saved) => saved.name !== '' }));
1 * store.log(matching(/^w/), matching('a'));
1 * store.log(equal('info'));
1 * store.log(_, instanceOf(String));
1 * store.load(instanceOf(Number));
1 * store.save(not(like({ id: 7 })));
1 * store.load(not(7));
const admin = like(user);
1 * store.save(admin);
1 * store.tag(inAnyOrder([1, 2]), inAnyOrder(new Set(['a'])));
1 * store.tag(containing(1), equal(new Set(['a'])));
1 * store.select(like({ id: 7 }));
1 * store.accept(like({ any: 'shape' }));
1 * store.find(satisfying((id) => id > 0));

// @ts-expect-error
1 * store.load(not('7'));
// @ts-expect-error
1 * store.save({ ...user, age: 1 });
// @ts-expect-error
1 * store.svae(user);
// @ts-expect-error
1 * store.save('user');
// @ts-expect-error
1 * store.save();
// @ts-expect-error
1 * store.log('debug');
// @ts-expect-error
1 * store.flush('yes');
// @ts-expect-error
1 * store.find('a');
// @ts-expect-error
1 * store.get(1, 'age');
// @ts-expect-error
1 * listener(1);
// @ts-expect-error
1 * new Constructor(1);
// @ts-expect-error
1 * vault.audit();
// @ts-expect-error
1 * mock(Queue<User>).push('user');
// @ts-expect-error
1 * store.save(like({ id: 'seven' }));
// @ts-expect-error
1 * store.save(satisfying((saved) => saved.age > 0));
// @ts-expect-error
1 * store.load(matching(/1/));
// @ts-expect-error
1 * store.tag(inAnyOrder(['a']), _);
// @ts-expect-error
0 * store.save;
// @ts-expect-error
store.next.mockReturnValue(1);
// @ts-expect-error
mock({ size: 1 });
// @ts-expect-error
spy(Math, 'max');
// @ts-expect-error
spy(1);
// @ts-expect-error
answers(1);
// @ts-expect-error
between(1);
