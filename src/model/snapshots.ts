import type { Place } from '../core/site.js';
import type { SnapshotCounts } from './report.js';

/** Where an inline snapshot's text goes. The offsets are into the source as `sourceAsCompiled` gives it. */
export interface TextSlot {
  /** The hash of that source. The offsets hold for no other. */
  hash: number;
  start: number;
  end: number;
  /** The text is to follow another argument. */
  needsComma: boolean;
}

/**
 * Compilers get a source with or without its byte-order mark, its CRLFs and its `#!`. This form is the same for all.
 */
export const sourceAsCompiled = (source: string): string =>
  source
    .replace(/^\uFEFF/, '')
    .replace(/^#!/, '//')
    .replace(/\r\n?/g, '\n');

/** Where a snapshot is stored. `path` is absolute. */
export type SnapshotAddress =
  | { kind: 'keyed'; path: string; key: string }
  | { kind: 'inline'; path: string; slot: TextSlot }
  | { kind: 'file'; path: string };

/** What one try wants of one snapshot. Plain data, since only the supervisor writes. */
export type SnapshotClaim = SnapshotAddress & {
  /** The call of the matcher. */
  place: Place;
  /** Without it, the try relies on what is stored. */
  change?: { text: string; isNew: boolean; isBase64?: boolean };
};

export const UPDATE_VARIABLE = 'TUVOK_UPDATE_SNAPSHOTS';

export const asksForUpdate = (env: Record<string, string | undefined>): boolean =>
  /^(?:1|true)$/.test(env[UPDATE_VARIABLE] ?? '');

const COUNTED = ['written', 'updated', 'removed', 'obsolete'] as const;

export function addCounts(all: readonly SnapshotCounts[]): SnapshotCounts {
  const sum: SnapshotCounts = { written: 0, updated: 0, removed: 0, obsolete: 0 };
  for (const counts of all) for (const key of COUNTED) sum[key] += counts[key];
  return sum;
}

export const hasCounts = (counts: SnapshotCounts): boolean => COUNTED.some((key) => counts[key] > 0);

/** Such as `3 snapshots written, 1 removed`. */
export function countsText(counts: SnapshotCounts): string {
  const noun = (count: number): string => (count === 1 ? 'snapshot ' : 'snapshots ');
  const parts = COUNTED.filter((key) => counts[key] > 0);
  return parts.map((key, at) => `${counts[key]} ${at === 0 ? noun(counts[key]) : ''}${key}`).join(', ');
}
