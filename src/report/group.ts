import type { Result } from '../model/report.js';

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<T>(items: Iterable<T>, keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export const specKey = (file: string, spec: string, project = ''): string => `${file}\0${spec}\0${project}`;

export const bySpec = (results: Result[]): Result[][] => [
  ...groupBy(results, ({ file, spec, project }) => specKey(file, spec, project)).values(),
];
