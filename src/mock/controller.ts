import { type Owner, Scope, type Trial } from '../check/scope.js';
import { type Problem, misuse, recordProblem } from '../core/problems.js';
import { shared } from '../core/shared.js';
import { placeOf } from '../core/site-table.js';
import type { Answer } from './answers.js';
import { Claims } from './claims.js';
import { ArgumentCopies } from './argument-copies.js';
import {
  ANY,
  type MockCall,
  type Interaction,
  type Member,
  type MockState,
  type Rule,
  type Unawaited,
  rootOf,
} from './model.js';
import { Stimulus } from './stimulus.js';
import { CrossFeatureCalls } from './cross-feature-calls.js';
import { AnswerSelector } from './answer-selector.js';

export interface MockOwner extends Owner {
  readonly controller: MockController;
}

function raise(tooFew: (() => Problem) | undefined): void {
  Scope.current()?.countCheck();
  const error = tooFew && recordProblem(tooFew());
  if (error && !Scope.current()?.soft) throw error;
}

/** One feature's answers, calls and counts. Nothing about a mock outlives its controller. */
export class MockController {
  readonly calls: MockCall[] = [];
  private stubs: Rule[] = [];
  private readonly counts: Interaction[] = [];
  // Most features use no mock, so these three are made on demand.
  private copies: ArgumentCopies | undefined;
  private fromOthers: CrossFeatureCalls | undefined;
  private answerSelector: AnswerSelector | undefined;
  private staging: Interaction[] = [];
  private stimulus: Stimulus | undefined;
  private lastJudged: Stimulus | undefined;
  private trials: WeakMap<Trial, Claims> | undefined;
  /** Its counts have had their last look at the calls. */
  isJudged = false;
  /** Its feature had failed by then, which is why work of it may still be under way. */
  hasFailed = false;
  closed = false;

  /**
   * Only a feature's controller keeps calls. The others hold answers staged in `setupSpec` or at a file's top level.
   */
  constructor(
    readonly isFeature: boolean,
    private readonly outer?: MockController,
  ) {}

  get argumentCopies(): ArgumentCopies {
    return (this.copies ??= new ArgumentCopies());
  }

  get crossFeatureCalls(): CrossFeatureCalls {
    return (this.fromOthers ??= new CrossFeatureCalls());
  }

  get hasCrossFeatureCalls(): boolean {
    return this.fromOthers?.isEmpty === false;
  }

  get hasCounts(): boolean {
    return this.counts.length > 0;
  }

  /** A statement about a mock, where it stands. */
  add(line: Interaction): void {
    if (this.hasFailed && line.count) return;
    const fault = this.faultOf(line);
    if (fault) misuse(fault, placeOf(line.table, line.index));
    this.crossFeatureCalls.watch(line);
    const trial = Scope.current()?.trial;
    if (trial && line.answers.length === 0) return this.waitFor(line, trial);
    if (this.stimulus?.isOver) return this.claim(line);
    if (line.answers.length > 0) this.stubs.push(line);
    if (!line.count) return;
    this.counts.push(line);
    Scope.current()?.countCheck();
  }

  /** What is assigned to a mock's property is its latest answer. */
  assign({ mock, key }: Member, value: unknown): void {
    this.forget({ mock, key });
    this.stubs.push({ mock, key, args: undefined, answers: [() => value] });
  }

  forget({ mock, key }: Member): void {
    this.stubs = this.stubs.filter((rule) => rule.mock !== mock || rule.key !== key || rule.args);
  }

  /** Gives a function that drops the answers which are added from now on. */
  markAnswers(): () => void {
    const earlier = new Set(this.stubs);
    return () => void (this.stubs = this.stubs.filter((rule) => earlier.has(rule)));
  }

  /** A line of the coming `then` that has an answer. */
  stage(line: Interaction): Interaction {
    this.crossFeatureCalls.watch(line);
    this.staging.push(line);
    return line;
  }

  beginWhen(): void {
    this.stimulus = new Stimulus(this.calls, this.staging);
    this.staging = [];
  }

  noteUnawaited(statement: Unawaited): void {
    if (this.stimulus) this.stimulus.unawaited ??= statement;
  }

  beginThen(): void {
    this.stimulus?.beginThen();
  }

  tellThenFromWhen(): void {
    this.stimulus?.markWorkOfThen();
  }

  /** Keeps a call of this feature. */
  keep(call: MockCall): void {
    this.calls.push(call);
    this.stimulus?.notice(call);
  }

  claim(line: Interaction): void {
    if (this.hasFailed) return;
    const stimulus = this.stimulus!;
    const tooFew = stimulus.claim(line);
    if ((tooFew || stimulus.unmet) && !Scope.current()?.soft) return this.failCount(line, tooFew, stimulus);
    raise(tooFew);
    const late = (stimulus.unawaited && stimulus.judgeLate([line])) || stimulus.judgeUnfinished(line);
    if (late) throw recordProblem(late);
  }

  /** The error of a count that has failed, while only the counts after it are still to be judged. */
  get unmetCount(): Error | undefined {
    return this.stimulus?.unmet;
  }

  private failCount(line: Interaction, tooFew: (() => Problem) | undefined, stimulus: Stimulus): void {
    Scope.current()?.countCheck();
    const error = tooFew && recordProblem(tooFew());
    const first = stimulus.unmet ?? error;
    if (line.position === 'more') return void (stimulus.unmet = first);
    if (line.position === 'last')
      stimulus.claims!.surplusesBesideUnmet(this.expectedByWholeFeature()).forEach(recordProblem);
    throw first;
  }

  private expectedByWholeFeature(): (call: MockCall) => boolean {
    const claims = new Claims(this.calls);
    for (const line of this.counts) claims.claim(line);
    return (call) => claims.has(call);
  }

  /** Ends a `when` and its `then` blocks. With `judge`, gives their surplus and misordered calls. */
  endStimulus(judge: boolean): Problem[] {
    const claims = judge ? this.stimulus?.claims : undefined;
    this.lastJudged = claims && this.stimulus;
    this.stimulus = undefined;
    if (!claims) return [];
    for (const call of this.calls) call.claimed ||= claims.has(call);
    return claims.settle(this.expectedByWholeFeature());
  }

  /** The last `when`, if it left a promise running whose calls its counts could not see. */
  get unfinished(): Stimulus | undefined {
    return this.lastJudged?.unawaited?.isDropped ? this.lastJudged : undefined;
  }

  /** The `when` whose `then` is running. */
  get endedStimulus(): Stimulus | undefined {
    return this.stimulus?.isOver ? this.stimulus : undefined;
  }

  /** The calls that the latest `when` made. */
  get callsOfWhen(): readonly MockCall[] {
    return this.stimulus?.ownCalls() ?? [];
  }

  /** Judges the counts that cover the whole feature. */
  settle(): Problem[] {
    const claims = new Claims(this.calls);
    const tooFew = this.counts.flatMap((line) => claims.claim(line) ?? []);
    const isClaimed = (call: MockCall): boolean => call.claimed === true;
    if (tooFew.length === 0) return claims.settle(isClaimed);
    return [...tooFew.map((problem) => problem()), ...claims.surplusesBesideUnmet(isClaimed)];
  }

  findStub(test: (rule: Rule) => boolean): Rule | undefined {
    for (const rules of this.layers()) {
      const found = rules.findLast(test);
      if (found) return found;
    }
    return undefined;
  }

  nextAnswer(applies: (rule: Rule) => boolean): Answer | undefined {
    return (this.answerSelector ??= new AnswerSelector()).next(this.layers(), applies);
  }

  private faultOf({ mock, count, answers }: Interaction): string | undefined {
    if (count && !this.isFeature)
      return 'A count belongs in a feature, or in setup() or cleanup(): here nothing would check it.';
    if (count && this.isJudged)
      return 'This count was reached after its feature had ended, so nothing would check it. Await the work that holds it.';
    if (mock === ANY && this === mockControllers.outermost)
      return 'Here, an answer for every mock would reach other files too. Move it into setup().';
    if (answers.length > 0 && this.stimulus?.isOver)
      return 'An answer in `then` must be staged before `when`, which is not possible from a helper or a callback.\nMove this line directly into the `then` block, or into `given`.';
    return undefined;
  }

  /** In `eventually`, each try looks at the calls so far. The try that holds makes an ordinary count of the line. */
  private waitFor(line: Interaction, trial: Trial): void {
    const stimulus = this.endedStimulus;
    const claims = this.trials?.get(trial) ?? new Claims(stimulus?.unclaimed() ?? [...this.calls]);
    (this.trials ??= new WeakMap()).set(trial, claims);
    raise(claims.claim(line));
    trial.onSuccess.push(() => {
      stimulus?.prolong();
      this.add(line);
    });
  }

  private layers(): Rule[][] {
    const staged = this.stimulus && !this.stimulus.isOver ? [this.stimulus.staged] : [];
    return [...staged, this.stubs, ...(this.outer?.layers() ?? [])];
  }
}

interface Controllers {
  /** That of the feature which runs now. */
  running: MockController | undefined;
  /** It holds what was staged outside any specification. */
  outermost: MockController;
  /** That of the file whose top level is running, or else the worker's. */
  ofTopLevel?(): MockController | undefined;
}

export const mockControllers = shared<Controllers>('mock controllers', () => ({
  running: undefined,
  outermost: new MockController(false),
}));

/** A patch may outlast a file, and the answers that the file gives it must not. */
const outsideSpecs = (mock?: MockState): MockController =>
  (mock && rootOf(mock).replacement && mockControllers.ofTopLevel?.()) || mockControllers.outermost;

const controllerInContext = (): MockController | undefined =>
  (Scope.current()?.owner as MockOwner | undefined)?.controller;

/** Where a statement belongs, about this mock if there is one. */
export const currentController = (mock?: MockState): MockController =>
  controllerInContext() ?? mockControllers.running ?? outsideSpecs(mock);

/**
 * Where a call belongs. A feature's own mock reports to that feature, whoever calls it. A shared mock reports to the
 * feature whose work makes the call, so leftovers of an ended one disturb nobody, and otherwise to the running one.
 */
export function controllerFor(mock: MockState): MockController {
  const home = mock.home as MockController | undefined;
  if (home?.isFeature && !home.closed) return home;
  const inContext = controllerInContext();
  return inContext?.isFeature ? inContext : (mockControllers.running ?? inContext ?? outsideSpecs(mock));
}
