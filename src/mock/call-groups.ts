import { quickDiff } from '../print/quick-diff.js';
import { printShort } from '../print/print.js';
import { type MockCall, nameOf } from './model.js';

const [MOST_COMPARED, MOST_GROUPS, MOST_LOOKALIKES, QUICK_DIFF_AT_CALL] = [10_000, 100, 12, 200];

/** Calls with equal arguments. `call` is the first of them. */
export interface CallGroup {
  call: MockCall;
  note: string | undefined;
  times: number;
  /** An earlier group's call that prints the same, although its arguments differ. */
  lookalike?: MockCall;
}

const haveSameArguments = (left: MockCall, right: MockCall): boolean =>
  left.remembered.every((value, at) => value === right.remembered[at]) ||
  quickDiff(left.remembered, right.remembered, QUICK_DIFF_AT_CALL).differences.length === 0;

/** Puts equal calls with the same note together, in the order of their first. Past a bound, each stands alone. */
export function groupCalls(calls: readonly MockCall[], noteOf: (call: MockCall) => string | undefined): CallGroup[] {
  const groups: CallGroup[] = [];
  const byText = new Map<string, CallGroup[]>();
  calls.forEach((call, at) => {
    const note = noteOf(call);
    if (at >= MOST_COMPARED || groups.length >= MOST_GROUPS) return void groups.push({ call, note, times: 1 });
    const text = `${note} ${nameOf(call)}(${call.remembered.map((value) => printShort(value))})`;
    const alike = byText.get(text) ?? byText.set(text, []).get(text)!;
    const known = alike.find((group) => group.call.mock === call.mock && haveSameArguments(group.call, call));
    if (known) return void known.times++;
    const group = { call, note, times: 1, lookalike: alike[0]?.call };
    groups.push(group);
    if (alike.length < MOST_LOOKALIKES) alike.push(group);
  });
  return groups;
}
