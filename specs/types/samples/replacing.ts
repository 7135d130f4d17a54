// Never run: types.spec.ts has tsc check it.
/* oxlint-disable */
import {
  type Clock,
  type NestedMock,
  type Patched,
  _,
  fakeClock,
  like,
  mock,
  mockModule,
  mocked,
  patch,
  resolves,
  returns,
  spyOn,
} from 'tuvok';
import * as mail from './mail.js';

const mailer: Patched<typeof mail> = patch(mail);
// @ts-expect-error
1 * mailer.archive.letters.find(7);
1 * mailer.send(like({ to: 'ada' }));
mailer.send(_) >> resolves(true);
0 * mailer._;
1 * new mailer.Outbox(5);
1 * mailer.Outbox.flush(true);
1 * mailer.Outbox.prototype.flush(true);
1 * mailer.Outbox.open('a');
export const asModule: typeof mail = mailer;
// @ts-expect-error
1 * mailer.sned(_);
// @ts-expect-error
1 * mailer.send('ada');
// @ts-expect-error
1 * new mailer.Outbox('five');
// @ts-expect-error
1 * mailer.Outbox.prototype.flush('yes');

1 * patch(mail, 'send')({ to: 'ada' });
1 * new (patch(mail, 'Outbox'))(5);
1 * spyOn(mail.Outbox).flush(true);
1 * spyOn(new mail.Outbox(1), 'flush')(false);
1 * patch(mail.send)({ to: 'ada' });
patch(JSON, 'stringify')(_, null, 2) >> returns('text');
patch(globalThis, 'fetch')(_) >> resolves(new Response());
1 * spyOn(console).warn('careful');
// @ts-expect-error
patch(mail, 'sned');
// @ts-expect-error
patch(mail, 'sender');
// @ts-expect-error
spyOn(mail, 'sender');
// @ts-expect-error
spyOn(mail, 'send', () => {});
// @ts-expect-error
patch('./mail.js');

declare const process: { env: Record<string, string | undefined>; readonly platform: 'linux' | 'win32' };
patch(mail, 'sender', 'bob');
patch(process.env, 'STAGE', 'demo');
patch(process.env, 'STAGE', undefined);
patch(process, 'platform', 'win32');
patch(Math, 'random', () => 0.5);
patch(mail, 'send', async ({ to }) => to === 'ada');
1 * patch(mail, 'send', mock<typeof mail.send>())({ to: 'ada' });
// @ts-expect-error
patch(mail, 'sender', 5);
// @ts-expect-error
patch(process.env, 'PORT', 80);

declare const outbox: mail.Outbox;
1 * mocked(outbox).flush(true);
// @ts-expect-error
1 * mocked(outbox).flush(1);

const whole = mockModule(import('./mail.js'));
1 * whole.archive.letters.find(7);
whole.sender >> returns('bob');
mockModule(import('./mail.js'), () => ({ send: async ({ to }) => to === 'ada' }));
mockModule(import('./mail.js'), (original) => ({ ...original(), sender: 'bob' }));
mockModule(import('./mail.js'), async (original) => ({ ...(await original()), sender: 'bob' }));
1 * mockModule('./mail.js').anything(1);
1 * mockModule('virtual:flags', () => ({ isOn: (name: string) => name === 'beta' })).isOn('beta');
1 * mockModule<typeof mail>('./mail.js').send({ to: 'ada' });
// @ts-expect-error
1 * whole.archive.letters.fnid(7);
// @ts-expect-error
1 * whole.archive.letters.find('seven');
// @ts-expect-error
mockModule(import('./mail.js'), () => ({ sender: 5 }));
// @ts-expect-error
mockModule(import('./mail.js'), () => ({ sned: () => {} }));

interface Database {
  readonly order: { count(where: object): Promise<number> };
  logger: { info(text: string): void };
}
const loose = mock<Database>();
1 * loose.order.count(_);
loose.logger = console;
const db: NestedMock<Database> = mock<Database>();
(1 * db.order.count(_)) >> resolves(3);
0 * db.order._;
db.order >> returns(mock<Database['order']>());
1 * db.logger.info('a');
export const asDatabase: Database = db;
// @ts-expect-error
1 * db.order.cuont(_);
// @ts-expect-error
1 * db.order.count(5);

const clock: Clock = fakeClock('2030-01-01');
export const waits: Promise<void>[] = [clock.advance(5), clock.runAll(), fakeClock().advance(clock.pending)];
clock.set(new Date());
// @ts-expect-error
clock.advance('1h');
// @ts-expect-error
clock.pending = 0;

// More overloads than can be mapped.
interface Cache {
  set(key: string): Promise<1>;
  set(key: string, a: number): Promise<2>;
  set(key: string, a: boolean): Promise<3>;
  set(key: string, a: Date): Promise<4>;
  set(key: string, a: RegExp): Promise<5>;
  set(key: string, a: string[]): Promise<6>;
  set(key: string, a: symbol): Promise<7>;
}
mock<Cache>().set('a') >> resolves(1);
