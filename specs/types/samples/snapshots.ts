// Never run: types.spec.ts has tsc check it.
/* oxlint-disable no-unused-labels, no-unused-expressions -- the preset allows blocks only in spec files */
import { Specification, _, fileSnapshot, inlineSnapshot, instanceOf, like, mock, snapshot, thrown } from 'tuvok';
import type { Config } from 'tuvok';

declare const order: { id: number; lines: string[] };

export class SnapshotsSpec extends Specification {
  send = mock<(to: string, body: { text: string }) => void>();

  'they fit any value'() {
    when: this.send('Ada', { text: 'Hello' });

    then: order === snapshot();
    order === snapshot('order', { id: instanceOf(Number) });
    order === snapshot({ id: _ });
    order === like({ id: 7, lines: snapshot() });
    order.id === inlineSnapshot(`7`);
    order === inlineSnapshot({ id: _ }, `{}`);
    order.lines.join() === fileSnapshot('./lines.txt');
    1 * this.send('Ada', snapshot());
    thrown(Error, inlineSnapshot());
  }
}

// @ts-expect-error: a name is a string
snapshot(1);
// @ts-expect-error: the name comes first
snapshot({ id: _ }, 'order');
// @ts-expect-error: an inline snapshot has no name
inlineSnapshot('name', `7`);
// @ts-expect-error: the path is needed
fileSnapshot();

export const config: Config = { updateSnapshots: true };
// @ts-expect-error: it is a switch
export const wrong: Config = { updateSnapshots: 'all' };
