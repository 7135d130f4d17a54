import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import type { Report } from '../../src/model/report.js';
import { BIN, type Project } from '../support/project.js';

const NAMES = 'Specification, dependsOn, only, output, skipNow, stepwise, stopRun, table, tag, timeout, check';

/** A spec file of one class, whose first member is on line 3. `top` goes at the end of line 1. */
export const specFile = (members: string[], top = '', head = 'class S extends Specification') =>
  `import { ${NAMES} } from 'tuvok'; import fs from 'node:fs'; ${top}\n${head} {\n${members.join('\n')}\n}\n`;

export const passes = (name: string) => `'${name}'() { expect: Math.abs(1) === 1; }`;
export const fails = (name: string) => `'${name}'() { expect: Math.abs(1) === 2; }`;
export const does = (name: string, action: string) => `async '${name}'() { when: ${action}; then: Math.abs(1) === 1; }`;

export const verdicts = ({ results }: Report) => results.map(({ name, status }) => `${name}: ${status}`).join(', ');

/** The exit code with the report. */
export function runIn(project: Project, args: string[] = [], env = {}) {
  const { status, stdout, text } = project.tuvok([...args, '--reporter', 'json'], env);
  if (!stdout.startsWith('{')) throw new Error(`tuvok gave no report:\n${text}`);
  const report: Report = JSON.parse(stdout);
  return { ...report, status, verdicts: verdicts(report) };
}

export function isAlive(pid: number) {
  try {
    process.kill(pid, 0);
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

export async function until(holds: () => boolean, what: () => string) {
  for (const deadline = Date.now() + 30_000; !holds(); await new Promise((resolve) => setTimeout(resolve, 20)))
    if (Date.now() > deadline) throw new Error(`Waited in vain. ${what()}`);
}

/** The command line, left running. */
export class Running {
  readonly child;
  readonly exited: Promise<number | null>;
  text = '';

  constructor(project: Project, args: string[]) {
    this.child = spawn(process.execPath, [BIN, ...args], { cwd: project.dir, env: project.env() });
    for (const stream of [this.child.stdout, this.child.stderr]) stream.on('data', (data) => (this.text += data));
    this.exited = new Promise((resolve) => this.child.on('close', resolve));
  }

  /** Gives, and forgets, what has been printed up to the marker. */
  async upTo(marker: string) {
    await until(
      () => this.text.includes(marker),
      () => `No ${marker} in:\n${this.text}`,
    );
    const end = this.text.indexOf(marker) + marker.length;
    const printed = this.text.slice(0, end);
    this.text = this.text.slice(end);
    return printed;
  }

  close() {
    this.child.kill('SIGKILL');
  }
}
