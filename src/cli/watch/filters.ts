import { pattern } from '../../config/kinds.js';
import { show } from '../../config/show.js';
import { UsageError } from '../../core/usage-error.js';
import { oneLine } from '../../report/safe-text.js';
import type { Execution, Job } from '../../runner/plan.js';

const comparable = (path: string): string => path.normalize().toLowerCase().replaceAll('\\', '/');

/** What the user has narrowed the runs to. An empty text is no filter. */
export class Filters {
  private file = '';
  private name = '';

  get isActive(): boolean {
    return this.file !== '' || this.name !== '';
  }

  /** It takes the place of `--grep`. */
  get grep(): Execution['grep'] {
    return this.name ? pattern.read(this.name) : undefined;
  }

  setFile(text: string): void {
    this.file = text.trim();
  }

  setName(text: string): void {
    if (!pattern.accepts(text)) throw new UsageError(`The filter must be ${pattern.wants}, but is ${show(text)}.`);
    this.name = text;
  }

  clear(): void {
    this.file = this.name = '';
  }

  /** By its name in the report, or by its whole absolute path, as an editor copies it. */
  admits({ name, file }: Job): boolean {
    const part = comparable(this.file);
    return comparable(`./${name}`).includes(part) || comparable(file) === part;
  }

  /** Such as `files with "cart" and features that match /adds/`. */
  describe(): string {
    const parts = [this.file && `files with "${this.file}"`, this.name && `features that match /${this.name}/`];
    return oneLine(parts.filter(Boolean).join(' and '));
  }
}
