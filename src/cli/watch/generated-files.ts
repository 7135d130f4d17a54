import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { attempt } from '../../core/values.js';

/** The milliseconds for which a change that has come back once lets the run go on. Each return multiplies them by 4. */
const FIRST_PATIENCE = 2000;
const RETURNS_OF_A_GENERATED_FILE = 2;
/** The watcher may tell of a change this many milliseconds after it. */
const LATEST_NEWS = 1000;
/** A file's times come from a clock that may be this many milliseconds behind. */
const CLOCK_LAG = 5;

interface Sighting {
  /** Milliseconds into the run. */
  at: number;
  /** How many runs in a row before this one saw the change at about that moment. */
  returns: number;
}

const isAboutSame = (a: number, b: number): boolean => Math.abs(a - b) <= Math.max(750, a / 5);

/** `undefined` proves nothing: a file is empty for a moment while it is written. */
function contentOf(file: string): string | undefined {
  const bytes = attempt(() => readFileSync(file));
  return bytes?.length ? createHash('sha1').update(bytes).digest('hex') : undefined;
}

/**
 * Tells the files that specs write from those that the user saves, so that a run does not restart itself for ever. The
 * system does not say who wrote a file. But a spec writes it in every run, and at about the same moment.
 */
export class GeneratedFiles {
  /** As the latest run found them. */
  private readonly contents = new Map<string, string | undefined>();
  private readonly changedSinceStart = new Set<string>();
  private readonly generated = new Set<string>();
  /** By file, and for new files also by folder, since their names may be random. */
  private sightings = new Map<string, Sighting>();
  private earlierSightings = new Map<string, Sighting>();
  private startedAt = 0;
  private endedAt = 0;
  private ranToItsEnd = false;

  runStarts(): void {
    for (const file of this.changedSinceStart) this.contents.set(file, contentOf(file));
    this.changedSinceStart.clear();
    this.earlierSightings = this.sightings;
    this.sightings = new Map();
    this.startedAt = Date.now();
    this.endedAt = Infinity;
  }

  runEnds(wasInterrupted: boolean): void {
    this.endedAt = Date.now();
    this.ranToItsEnd = !wasInterrupted;
  }

  /** Gives whether anything has changed. A run may write a file again just as it was. */
  note(file: string, isNew: boolean): boolean {
    this.changedSinceStart.add(file);
    if (!this.isDuringRun(file)) {
      this.generated.delete(file);
      this.sightings.delete(file);
      return true;
    }
    const before = this.contents.get(file);
    if (before !== undefined && before === contentOf(file)) return false;
    if (this.sightings.has(file)) return true;
    const at = Date.now() - this.startedAt;
    const earlier = this.earlierSightings.get(file) ?? (isNew ? this.earlierSightings.get(dirname(file)) : undefined);
    const sighting = { at, returns: earlier && isAboutSame(earlier.at, at) ? earlier.returns + 1 : 0 };
    this.sightings.set(file, sighting);
    if (isNew && !this.sightings.has(dirname(file))) this.sightings.set(dirname(file), sighting);
    return true;
  }

  /** The milliseconds for which the run under way may go on, in spite of this change. */
  patienceWith(file: string): number {
    if (this.generated.has(file)) return Infinity;
    const returns = this.sightings.get(file)?.returns ?? 0;
    return returns && FIRST_PATIENCE * 4 ** (returns - 1);
  }

  /** Call it between runs. The answer holds until the file changes while nothing runs. */
  isGenerated(file: string): boolean {
    const returns = this.sightings.get(file)?.returns ?? 0;
    if (this.ranToItsEnd && returns >= RETURNS_OF_A_GENERATED_FILE) this.generated.add(file);
    return this.generated.has(file);
  }

  private isDuringRun(file: string): boolean {
    if (this.endedAt === Infinity) return true;
    if (Date.now() - this.endedAt > LATEST_NEWS) return false;
    const changedAt = attempt(() => statSync(file).ctimeMs);
    return changedAt === undefined ? this.sightings.has(file) : changedAt < this.endedAt - CLOCK_LAG;
  }
}
