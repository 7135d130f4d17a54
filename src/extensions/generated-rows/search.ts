import { hash } from '../../core/hash.js';
import { misuseError } from '../../core/problems.js';
import type { Place } from '../../core/site.js';
import { real } from '../../core/timers.js';
import { ExecutionState } from '../../lifecycle/execution-state.js';
import type { ActiveTest, Interceptor } from '../../lifecycle/interceptor.js';
import { type Steps, drive, wait } from '../../lifecycle/maybe-async.js';
import { failed, failureOfError, interrupted, isFinal, unusualOutcome } from '../../lifecycle/outcomes.js';
import type { Variables } from '../../lifecycle/test.js';
import { TimeLimit } from '../../lifecycle/time-limit.js';
import type { TestOutcome } from '../../model/planned.js';
import { printInline } from '../../print/print.js';
import { counted } from '../../print/quote.js';
import type { OpenRow } from '../../spec/data/sources.js';
import { READING_DATA } from '../../spec/refusal.js';
import type { FastCheck } from './fast-check.js';
import { noteForUndo } from './undo-changes.js';

export interface Property {
  fastCheck: FastCheck;
  /** Gives one value for each `generated()` of the feature. */
  arbitrary: unknown;
  runs: number | undefined;
  place: Place;
  complete: OpenRow['complete'];
}

type Proceed = (active: ActiveTest) => Steps<TestOutcome>;

/** One try of the feature, with its values as they were printed before it could change them. */
interface Case {
  outcome: TestOutcome;
  values: unknown[];
  printed: string[];
  output: string;
}

/** Milliseconds. Each step of shrinking a timeout takes a whole time limit. */
const LONGEST_SHRINKING = 10_000;
const VALUE_WIDTH = 300;
/** The reason of a try in which `fc.pre()` did not hold. */
const DISCARDED = 'fc.pre() discarded the value';

// Tuvok applies the time limit, and the values must follow from the seed alone.
const OWN_PARAMETERS = {
  timeout: undefined,
  interruptAfterTimeLimit: undefined,
  skipAllAfterTimeLimit: undefined,
  path: '',
};

/**
 * Looks for a failing case of one test, and then for the smallest. fast-check chooses the values, and Tuvok runs them.
 */
class Search {
  private kept = 0;
  private shrinks = 0;
  private shrinkingEnds = Infinity;
  private gaveUpShrinking = false;
  private failing: Case | undefined;
  /** The best of the tries that did not fail: a pass, else a skip, else one that checked nothing. */
  private best: TestOutcome | undefined;

  constructor(
    private readonly property: Property,
    private readonly seed: number,
    private readonly active: ActiveTest,
    private readonly proceed: Proceed,
  ) {}

  async run(): Promise<TestOutcome> {
    const { fastCheck, arbitrary } = this.property;
    const { test, setup } = this.active;
    const numRuns = this.property.runs ?? fastCheck.readConfigureGlobal()?.numRuns ?? 100;
    // Each feature and row gets other values, whatever else is in the run.
    const seed = hash(`${this.seed}:${test.name}`) | 0;
    const parameters = { ...OWN_PARAMETERS, numRuns, seed, endOnFailure: test.isExpectedToFail };
    setup.options.output.nextTry();
    try {
      const property = fastCheck.asyncProperty(arbitrary, async (values) => drive(this.holdsFor(values)));
      const { failed: hasFailed, numSkips } = await fastCheck.check(property, parameters);
      if (this.failing) return await drive(this.explained(this.failing));
      if (setup.options.isInterrupted?.()) return interrupted();
      return hasFailed || !this.best ? this.tooFewValues(numRuns, numSkips) : this.best;
    } catch (error) {
      const failure = { ...failureOfError(error, { ...setup, place: this.property.place }), context: ['generated()'] };
      return failed([...(this.failing ? this.withNote(this.failing).failures : []), failure]);
    }
  }

  private *holdsFor(values: unknown[]): Steps<boolean> {
    // With `true`, this makes fast-check stop.
    if (this.isOver()) throw new this.property.fastCheck.PreconditionFailure(true);
    const undoChanges = noteForUndo(values);
    const tried = yield* this.tryCase(values, true);
    if (this.failing || tried?.outcome.status === 'failed') undoChanges();
    // `fc.pre(false)` throws, and has another value drawn in this one's place.
    if (!tried || tried.outcome.reason === DISCARDED) return (this.property.fastCheck.pre(false), true);
    const { outcome } = tried;
    if (!this.failing) this.kept += 1;
    // A loop over a generated list checks nothing for `[]`, and that is no mistake.
    if (outcome.status !== 'failed' || outcome.checkedNothing) {
      if (!this.best || outcome.status === 'passed' || this.best.checkedNothing) this.best = outcome;
      return true;
    }
    if (this.failing) this.shrinks += 1;
    else this.shrinkingEnds = real.now() + LONGEST_SHRINKING;
    this.failing = tried;
    return false;
  }

  private isOver(): boolean {
    this.gaveUpShrinking ||= real.now() > this.shrinkingEnds;
    const isInterrupted = this.active.setup.options.isInterrupted?.();
    return Boolean(this.gaveUpShrinking || isInterrupted || (this.failing && isFinal(this.failing.outcome)));
  }

  /** `undefined` if a filter drops the values. */
  private *tryCase(values: unknown[], isProvisional: boolean): Steps<Case | undefined> {
    const { active, seed } = this;
    const { options } = active.setup;
    const state = new ExecutionState({ ...active.setup, label: READING_DATA });
    let variables: Variables | undefined;
    const { complete } = this.property;
    function* read(): Steps<void> {
      variables = yield* complete(values);
    }
    yield* wait(new TimeLimit(state).perform(READING_DATA, () => drive(read())));
    state.end();
    const broken = unusualOutcome(state);
    if (broken) {
      const printed = values.map((value) => `  ${printInline(value, VALUE_WIDTH)}`);
      return { outcome: broken, values, printed, output: '' };
    }
    if (!variables) return undefined;

    const printed = this.print(variables);
    options.onCrashNote?.({ seed, note: `The generated case, with the seed ${seed}, was:\n${printed.join('\n')}` });
    options.output.reset('');
    const outcome = yield* this.proceed({ ...active, variables, isProvisional });
    if (outcome.status !== 'failed') return { outcome, values, printed, output: '' };
    return { outcome, values, printed: this.print(variables, printed), output: options.output.peek() };
  }

  /**
   * A line for each variable that the row's name does not show. After the try, only stateful values are printed again:
   * `fc.commands()` and `fc.gen()` tell what was used of them.
   */
  private print(variables: Variables, before?: string[]): string[] {
    const { fastCheck } = this.property;
    const names = Object.keys(variables).filter((name) => !(name in this.active.variables!));
    return names.map((name, at) => {
      const value = variables[name];
      if (before && fastCheck.hasCloneMethod(value)) return `  ${name} = ${fastCheck.stringify(value)}`;
      return before?.[at] ?? `  ${name} = ${printInline(value, VALUE_WIDTH)}`;
    });
  }

  private *explained(failing: Case): Steps<TestOutcome> {
    const { options } = this.active.setup;
    // A debugger stops in the smallest case only, which for that must run once more.
    if (options.onPause && !this.isOver()) yield* this.tryCase(failing.values, false);
    options.output.reset(failing.output);
    return this.withNote(failing);
  }

  private withNote({ outcome, printed }: Case): TestOutcome {
    const shrunk = this.shrinks > 0 ? `, shrunk ${counted(this.shrinks, 'time')}` : '';
    const cut = this.gaveUpShrinking ? ` until ${LONGEST_SHRINKING / 1000} s were up` : '';
    const heading = `Generated case ${this.kept}${shrunk}${cut}, with the seed ${this.seed}:`;
    outcome.failures[0].message += `\n\n${heading}\n${printed.join('\n')}`;
    return outcome;
  }

  private tooFewValues(wanted: number, dropped: number): TestOutcome {
    const text =
      this.kept === 0
        ? `The filter keeps none of ${dropped} generated values, so this feature would check nothing. Loosen it.`
        : `The filter keeps only ${this.kept} of ${this.kept + dropped} generated values, and ${wanted} are needed.\nNarrow the arbitrary instead, as in \`fc.integer({ min: 1, max: 9 })\`, or lower \`runs\`.`;
    const error = misuseError(text, this.property.place);
    return failed([failureOfError(error, this.active.setup)]);
  }
}

function chooseSeed({ fastCheck }: Property, given: number | undefined): number {
  const isSeed = (seed: number | undefined): boolean => Number.isSafeInteger(seed) && seed! >= 0;
  const fromEnvironment = process.env.TUVOK_SEED ? Number(process.env.TUVOK_SEED) : undefined;
  const configured = fastCheck.readConfigureGlobal()?.seed;
  return [given, fromEnvironment, configured && configured >>> 0].find(isSeed) ?? Math.floor(Math.random() * 1e9);
}

/** Runs a test for each generated value. */
export function generating(property: Property): Interceptor {
  // One seed for all tries: with other values, `@retry` would pass off a real failure as a flaky one.
  let seed: number | undefined;
  return {
    phase: 'generating',
    *aroundTest(active, proceed) {
      seed ??= chooseSeed(property, active.seed);
      const search = new Search(property, seed, active, proceed);
      return { ...(yield* wait(search.run())), seed };
    },
    aroundAttempt(state, proceed) {
      const { PreconditionFailure } = property.fastCheck;
      state.recogniseSignals((error) =>
        PreconditionFailure.isFailure(error) ? { kind: 'skip', reason: DISCARDED } : undefined,
      );
      return proceed();
    },
  };
}
