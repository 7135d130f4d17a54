import type { SnapshotClaim } from '../../../model/snapshots.js';
import { behindLinks } from './disk.js';

/** A claim of a test that passed. */
export type OwnedClaim = SnapshotClaim & { owner: string };

function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return groups;
}

/** The claims on each file. Two paths may lead to the same one. */
export function byFile(claims: readonly OwnedClaim[]): OwnedClaim[][] {
  const byPath = [...groupBy(claims, ({ path }) => path).values()];
  const realPath = ([{ path }]: OwnedClaim[]): string => {
    try {
      return behindLinks(path);
    } catch {
      return path; // Writing it will say what is wrong.
    }
  };
  return [...groupBy(byPath, realPath).values()].map((groups) => groups.flat());
}

const spotOf = (claim: OwnedClaim): string =>
  claim.kind === 'keyed' ? `key ${claim.key}` : claim.kind === 'inline' ? `at ${claim.slot.start}` : 'all';

export interface Agreement {
  /** One for each snapshot that is to change. */
  changes: OwnedClaim[];
  /** A claim that wants a change, and one that wants something else in the same place. */
  disputes: [OwnedClaim, OwnedClaim][];
}

/** Sorts out the claims on one file. */
export function agreeOn(claims: readonly OwnedClaim[]): Agreement {
  const agreement: Agreement = { changes: [], disputes: [] };
  // Such as a fileSnapshot() of a `.snap` file.
  const ofOtherKind = claims.find(({ kind }) => kind !== claims[0].kind);
  for (const rivals of groupBy(claims, spotOf).values()) {
    const first = rivals.find(({ change }) => change);
    if (!first) continue;
    const other =
      rivals.find(({ change }) => change?.text !== first.change!.text) ??
      (first.kind === claims[0].kind ? ofOtherKind : claims[0]);
    if (other) agreement.disputes.push([first, other]);
    else agreement.changes.push(first);
  }
  return agreement;
}
