import { snapshot } from '../match/snapshot.js';
import { ledgerFor } from './ledger.js';
import { matches } from './matching.js';
import { type Call, DIRECT, type Key, type Line, type Member, type MockState, isUncounted } from './model.js';

/** How many properties and items of one argument are copied at a call. What lies beyond is kept by reference. */
export const REMEMBERED_PER_ARGUMENT = 1000;

const remember = (args: unknown[]): Pick<Call, 'args' | 'remembered'> => ({
  args,
  remembered: args.map((value) => snapshot(value, REMEMBERED_PER_ARGUMENT)),
});

/** A mock cannot know whether it stands for a function, whose `call` and `apply` mean the function itself. */
function directArguments({ key }: Member, args: unknown[]): unknown[] | undefined {
  if (key === 'call') return args.slice(1);
  return key === 'apply' && args.length <= 2 ? Array.from((args[1] ?? []) as ArrayLike<unknown>) : undefined;
}

/** Records a call and answers it. `unstaged` says what happens when no line does. */
export function receiveCall(member: Member, args: unknown[], unstaged: () => unknown): unknown {
  const ledger = ledgerFor(member.mock);
  const direct = member.mock.real ? undefined : directArguments(member, args);
  const call: Call = { ...member, ...remember(args), origin: new Error(), direct: direct && remember(direct) };
  if (ledger.isFeature && !ledger.closed && !isUncounted(member.key)) ledger.calls.push(call);
  let asFunction = false;
  const answer = ledger.nextAnswer((line) => {
    const applies = line.args !== undefined && matches(line, call);
    if (applies) asFunction = line.key === DIRECT;
    return applies;
  });
  return answer ? answer(asFunction && direct ? direct : args) : unstaged();
}

const isAbout = (mock: MockState, key: Key, line: Line): boolean => line.mock === mock && line.key === key;

export function stagedProperty(mock: MockState, key: Key): { value: unknown } | undefined {
  const answer = ledgerFor(mock).nextAnswer((line) => isAbout(mock, key, line) && line.args === undefined);
  return answer && { value: answer([]) };
}

export const isStaged = (mock: MockState, key: Key): boolean =>
  ledgerFor(mock).hasStub((line) => isAbout(mock, key, line));
