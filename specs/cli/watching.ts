import { autoCleanup } from 'tuvok';
import { Running } from '../runner/support.js';
import type { Files, Project } from '../support/project.js';

export const HINT = 'q to quit.\n';

/** `--watch`, left running until the feature ends. */
export class Watching {
  readonly running: Running;

  constructor(
    private readonly project: Project,
    args: string[] = [],
  ) {
    this.running = autoCleanup(new Running(project, ['--watch', ...args]));
  }

  /** Types keys or writes files, and gives what is printed up to the marker. */
  after(action: string | Files, marker = HINT) {
    if (typeof action === 'string') this.running.child.stdin.write(action);
    else this.project.write(action);
    return this.running.upTo(marker);
  }
}
