import { Specification, equal, like, matching, table, thrown } from 'tuvok';
import { UsageError } from '../../src/core/usage-error.js';
import type { Report } from '../../src/model/report.js';
import { REPORTER_NAMES, loadReporter } from '../../src/report/formats.js';
import { mergeReports } from '../../src/report/merge.js';
import { LOAD_ERROR, failed, passed, render, report, reportOf, skipped } from './fixtures.js';

const shard = (index: number, total = 2, suite = 'abc') =>
  report([passed('a', { file: `${index}.spec.ts` })], { shard: { index, total, suite } });

const merge = (...reports: unknown[]) =>
  mergeReports(
    reports.map((each, at) => ({
      name: `${at + 1}.json`,
      text: typeof each === 'string' ? each : JSON.stringify(each),
    })),
  );

/** Copies of a JSON value, each with one part replaced. */
function* damaged(value: unknown, replacement: unknown): Generator<unknown> {
  yield replacement;
  if (typeof value !== 'object' || value === null) return;
  for (const [key, part] of Object.entries(value))
    for (const copy of damaged(part, replacement))
      yield Object.assign(Array.isArray(value) ? [] : {}, value, { [key]: copy });
}

function mergeOrRefuse(input: unknown): Report | undefined {
  try {
    return merge(input ?? null);
  } catch (error) {
    if (error instanceof UsageError && !error.message.includes('\n')) return undefined;
    throw error;
  }
}

export class MergeSpec extends Specification {
  'shards, in any order, make the whole run'() {
    const upper = failed('x', { file: 'Z.spec.ts' });
    const [early, late] = [passed('y', { file: 'a.spec.ts', order: 2 }), passed('x', { file: 'a.spec.ts', order: 10 })];
    const last = skipped('x', 'offline', { file: 'b.spec.ts' });
    const warnings = [{ message: 'seen by every shard' }];
    const first = report([upper, last], {
      shard: { index: 1, total: 2, suite: 's' },
      warnings,
      summary: { foreignFiles: 3, seed: 7 },
    });
    const second = report([late, early], {
      shard: { index: 2, total: 2, suite: 's' },
      warnings,
      errors: [LOAD_ERROR],
      summary: { durationMs: 90, seed: 7 },
    });
    const summary = { durationMs: 90, foreignFiles: 3, seed: 7 };
    expect: merge(second, first) ===
      equal(report([upper, early, late, last], { errors: [LOAD_ERROR], warnings, summary }));
  }

  'fields that it does not know are kept'() {
    const newer = { ...report([{ ...passed('a'), owner: 'ada' } as never]), branch: 'main' };
    expect: merge(newer) === like({ branch: 'main', results: [{ owner: 'ada' }] } as object);
  }

  'whole runs merge if they do not overlap'() {
    expect: merge(report([passed('a')]), `\ufeff${JSON.stringify(report([failed('b')]))}`).summary ===
      like({ passed: 1, failed: 1 });
  }

  'refuses with: #message'(inputs: unknown[], message: string) {
    when: merge(...inputs);
    then: thrown(UsageError).message.startsWith(message);
    where: [inputs, message] = each([
      [[], 'There is nothing to merge.'],
      [[shard(1)], 'Shard 2/2 is missing.'],
      [[shard(2, 3)], 'Shards 1/3, 3/3 are missing.'],
      [[shard(1, 1e9)], 'Shards 2/1000000000, '],
      [[shard(1), shard(1)], 'Shard 1/2 is given twice, as 1.json and 2.json.'],
      [[shard(1), shard(2, 3)], '2.json is one of 3 shards, but 1.json is one of 2.'],
      [[shard(1), shard(2, 2, 'other')], '2.json and 1.json are shards of different sets of spec files.'],
      [[report([]), shard(1, 1)], '1.json is a whole run, but 2.json is a shard.'],
      [[shard(3)], '1.json is damaged: there is no shard 3/2.'],
      [[report([passed('a')]), report([passed('a')])], '1.json and 2.json both hold cart.spec.ts::CartSpec::a.'],
      [[{ ...report([]), version: 2 }], '1.json is a report of version 2, and this Tuvok reads version 1.'],
      [[{ name: 'shop', version: '1.0.0' }], '1.json is not a Tuvok report.'],
      [[' '], '1.json is empty.'],
      [['{ "version": 1,'], '1.json is not valid JSON'],
      [[{ version: 1 }], '1.json is damaged: summary is missing.'],
      [[report([passed('a', { line: 'x' as never })])], '1.json is damaged: results[0].line should be a whole number.'],
      [[report([], { summary: { failed: 1 } })], '1.json is damaged: summary.failed is 1, but the results hold 0.'],
      [[report([failed('a', { status: 'passed' })])], '1.json is damaged: results[0] passed, but has failures.'],
    ]);
  }

  async 'with any part replaced by #replacement, a report is refused or every format can show it'(
    replacement: unknown,
  ) {
    const formats = await Promise.all(REPORTER_NAMES.map(loadReporter));
    const whole = reportOf('text');
    whole.errors[0].spans = [[0, 2, 'dim']];
    when: 'each damaged copy is merged';
    const outcomes = [...damaged(whole, replacement)].map(mergeOrRefuse);
    const texts = outcomes.flatMap((merged) =>
      merged ? formats.map((format) => render(format, merged, { colour: true })) : [],
    );
    then: outcomes.includes(undefined);
    texts.join('') !== matching(/undefined|\[object|NaN/);
    where: table`
      replacement
      null
      -1
      'constructor'
      []
      {}
    `;
  }
}
