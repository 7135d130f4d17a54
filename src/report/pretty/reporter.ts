import { failuresOfOtherTries, signatureOf } from '../../model/repeats.js';
import type { Failure, Result } from '../../model/report.js';
import type { OwnReporter, ReporterContext } from '../../model/reporter.js';
import { withoutCommands } from '../safe-text.js';
import { titleOf } from '../wording.js';
import { closing } from './closing.js';
import { failedAgain, failedFeature, failedOutside } from './failure.js';
import type { View } from './layout.js';
import { listed, listingHeading, withChecks } from './listing.js';
import { palette } from './palette.js';
import { Progress } from './progress.js';

const PIPED_WIDTH = 100;

export const pretty = ({ write, columns, colour, verbosity, source, live = true }: ReporterContext): OwnReporter => {
  const view: View = {
    paint: palette(colour),
    width: columns || PIPED_WIDTH,
    isTerminal: Boolean(columns),
    verbosity,
    source,
  };
  const progress = new Progress(write, view);
  let specFiles = new Set<string>();
  const printed = new Map<string, string>();
  let gap = '';
  /** The result that the latest line lists, if that line is part of a `-v` listing. */
  let lastListed: Result | undefined;

  function print(text: string, before: string = gap): void {
    progress.erase();
    write(`${before}${withoutCommands(text)}\n`);
    gap = '\n';
    lastListed = undefined;
  }

  function list(result: Result): void {
    if (lastListed?.file !== result.file || lastListed.spec !== result.spec || lastListed.project !== result.project)
      print(listingHeading(result, view));
    print(listed(result, view), '');
    lastListed = result;
  }

  /** Whose failures these were when they were first printed, if they were. */
  function earlierOwner(failures: Failure[], title: string): string | undefined {
    const signature = failures.map(signatureOf).join();
    const first = printed.get(signature);
    if (first === undefined && verbosity < 2) printed.set(signature, title);
    return first;
  }

  function printFailed(result: Result): void {
    const first = result.checks?.length
      ? undefined
      : earlierOwner([...result.failures, ...failuresOfOtherTries(result)], titleOf(result));
    print(first === undefined ? failedFeature(result, view) : failedAgain(result, first, view));
  }

  return {
    start({ files }): void {
      specFiles = new Set(files);
      printed.clear();
      if (columns && live) progress.start(files.length);
    },
    result(result: Result): void {
      progress.counts[result.status] += 1;
      if (verbosity > 0) list(result);
      if (result.status === 'failed') printFailed(result);
      else if (result.checks?.length) print(withChecks(result, view));
    },
    error(failure: Failure): void {
      // The last line counts them all.
      if (earlierOwner([failure], 'an error outside any feature') !== undefined) return;
      print(failedOutside(failure, specFiles.has(failure.file), view));
    },
    fileDone(): void {
      progress.filesDone += 1;
    },
    cancel: () => progress.stop(),
    end(report): void {
      progress.stop();
      print(closing(report, view));
    },
  };
};
