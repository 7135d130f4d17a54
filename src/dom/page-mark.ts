import type { Part, Values } from './page-parts.js';

/** The page as it was at the start of a feature, a class or a file. */
export class PageMark {
  private readonly saved: Map<Part, Values>;

  constructor(parts: Part[]) {
    this.saved = new Map(parts.map((part) => [part, part.read()]));
  }

  /** What changes until the returned function is called counts as if it had been there at the start. */
  keepChanges(): () => void {
    const before = new PageMark([...this.saved.keys()]).saved;
    return () => {
      for (const [part, saved] of this.saved) {
        const [earlier, now] = [before.get(part)!, part.read()];
        for (const key of earlier.keys()) if (!now.has(key)) saved.delete(key);
        const isNew = (key: unknown, value: unknown): boolean =>
          !earlier.has(key) || (earlier.get(key) !== value && !part.isKeyed);
        for (const [key, value] of now) if (isNew(key, value)) saved.set(key, value);
      }
    };
  }

  restore(): void {
    for (const [part, values] of this.saved) part.write(values);
  }
}
