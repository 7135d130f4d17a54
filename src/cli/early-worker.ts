import { tuneSupervisor } from '../runner/v8-flags.js';
import { prepareWorker } from '../runner/pool/worker-spawner.js';

const PLAIN_RUN_BREAKERS = /^(?:merge|init|-h|--help|--version|--debug|--no-capture)$/;

// Starts a worker before anything else is even read: its start-up is the longest part of a short run.
try {
  if (!process.argv.slice(2).some((arg) => PLAIN_RUN_BREAKERS.test(arg))) {
    prepareWorker({ cwd: process.cwd(), output: 'capture', debug: false });
    // Under an inspector, specs may run in this process.
    if (!`${process.execArgv} ${process.env.NODE_OPTIONS}`.includes('--inspect')) tuneSupervisor();
  }
} catch {
  // The run tries again, and reports the cause.
}
