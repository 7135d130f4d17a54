import { Specification, containing, each, equal, not, timeout } from 'tuvok';
import { Cases, feature } from '../support/cases.js';
import { verifyCase, withoutMarkers } from '../support/verdicts.js';
import { CONDITION_ADVICE } from './advice/conditions.js';
import { MATCHER_ADVICE } from './advice/matchers.js';

const withValue = (code: string, value: string) => feature`
  const m = mock(), users = [{ id: 1 }], load = async (value) => value, grants = new Map([['admin', 1]]);
  const error = new Error('secret'),
    request = (status) => ({ then: (done, fail) => (status ? done() : fail(error)) });
  ${code.replaceAll('$', value)}
`;

const ROWS = [...CONDITION_ADVICE, ...MATCHER_ADVICE].map(({ mistake, says, mended, holds, fails }) => ({
  mistake: mistake.replaceAll('\n', ' '),
  says,
  wrong: withValue(mistake, fails),
  holding: withValue(mended, holds),
  failing: withValue(mended, fails),
}));

const LOOK_UPS = [
  'expect: users.find((user) => user.id === 2)',
  'expect: users.at(5)',
  'expect: users?.find((user) => user.id === 2)',
  'const repository = { byId: (id) => users[id] }; expect: repository.byId(5)',
  'const byId = (id) => users[id]; expect: byId(5)',
  'expect: users.forEach(Boolean)',
  'when: m.save(1); then: m.save(1)',
].map((code) => ({ title: code, source: withValue(`${code} // fails: condition`, '') }));

@timeout(60_000)
export class AdviceSpec extends Specification {
  static cases = new Cases([
    ...new Set(ROWS.flatMap(({ wrong, holding, failing }) => [wrong, holding, failing])),
    ...LOOK_UPS.map(({ source }) => withoutMarkers(source)),
  ]);

  static setupSpec() {
    this.cases.run();
  }

  'the advice for #mistake gives a check that works'(says: string, wrong: string, holding: string, failing: string) {
    const { cases } = AdviceSpec;

    expect: cases.messages(wrong) === containing(says);
    cases.verdict(holding) === equal(['passes']);
    cases.failures(failing).length === 1;
    cases.failures(failing)[0].kind !== 'misuse';

    where: ({ mistake, says, wrong, holding, failing } = each(ROWS));
  }

  'a call that was meant as a check is not told to use void: #title'(title: string, source: string) {
    expect: verifyCase(AdviceSpec.cases, { title, source });
    AdviceSpec.cases.messages(withoutMarkers(source)) === not(containing('void'));

    where: ({ title, source } = each(LOOK_UPS));
  }
}
