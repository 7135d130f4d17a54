import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '../core/usage-error.js';
import { topLevel } from '../lifecycle/top-level.js';
import { saveBundleCache } from '../loader/cache/bundle-cache.js';
import { readSetup } from '../config/read-config.js';
import { WRONG_CALL, complain, exitCodeOf } from './exit-code.js';
import { type CommandLine, parseCall } from '../config/flags.js';
import { globalSetupFor } from './global-setup/command-line.js';
import { prepareReporters } from './reporters.js';
import { toRequest } from './request.js';
import { chooseExecutor, runOnce } from './run-once.js';
import { catchSignals } from './signals.js';
import { finishStreams, streamSink } from './sinks.js';

const realExit = process.exit.bind(process);
let verdict: number | undefined;

function exit(code: number): never {
  verdict = code;
  return realExit(code);
}

/** The configuration and reporters run in this process, and must not end it as if all were well. */
function guardExit(): void {
  if (verdict === undefined)
    complain(
      new UsageError(
        'The run ended before its report. Look for process.exit(), an uncaught error or an await that never ends in the configuration, a global set-up or a reporter.',
      ),
    );
  process.exitCode = verdict ?? WRONG_CALL;
}

function print(text: string): number {
  streamSink('stdout').write(text);
  return 0;
}

async function runCommand(cwd: string, call: CommandLine): Promise<number> {
  const setup = await readSetup(cwd, call.flags);
  // Whoever starts Node with an inspector wants to step through specs, not through their supervisor.
  if (!setup.config.watch && process.execArgv.some((flag) => /^--inspect(?:-brk|-wait)?(?:=|$)/.test(flag)))
    setup.config.debug ??= true;
  const reporters = await prepareReporters(setup, true);
  const request = toRequest(setup, call.operands, reporters.aside);
  const interruption = catchSignals(exit);
  const { signal } = interruption;
  if (setup.config.watch && !setup.config.list) {
    if (setup.config.debug) throw new UsageError('--watch and --debug both read the keyboard. Use one at a time.');
    await (await import('./watch/watch.js')).watch({ call, setup, reporters }, signal);
    return interruption.exitCode ?? 0;
  }
  const globalSetup = await globalSetupFor(setup, reporters);
  const report = await runOnce(request, reporters, { executor: await chooseExecutor(request), globalSetup, signal });
  if (request.execution.cache) saveBundleCache(cwd);
  return interruption.exitCode ?? exitCodeOf(report);
}

async function dispatch(call: CommandLine): Promise<number> {
  const cwd = process.cwd();
  switch (call.command) {
    case 'help':
      return print((await import('../config/help.js')).help());
    case 'version':
      return print(`${JSON.parse(readFileSync(join(import.meta.dirname, '../package.json'), 'utf8')).version}\n`);
    case 'merge':
      return (await import('./merge.js')).merge(cwd, call);
    case 'init':
      if (call.operands.length > 0 || Object.keys(call.flags).length > 0)
        throw new UsageError('tuvok init takes no arguments.');
      return (await import('./init/init.js')).init(cwd, print);
    case 'run':
      return runCommand(cwd, call);
  }
}

export async function main(args: string[]): Promise<never> {
  process.on('exit', guardExit);
  // Nothing would release a fixture that the configuration or a global set-up made.
  topLevel.setup = () => undefined;
  let code: number;
  try {
    code = await dispatch(parseCall(args));
    await streamSink('stdout').finish();
  } catch (error) {
    code = complain(error);
  }
  await finishStreams();
  return exit(code);
}
