// Times whole processes, and finds the peak memory of the largest process that each starts.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function peakBelow(pid) {
  try {
    const own = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0) / 1024;
    const children = readdirSync(`/proc/${pid}/task`).flatMap((task) =>
      readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').split(' ').filter(Boolean),
    );
    return Math.max(own, ...children.map(peakBelow));
  } catch {
    return 0; // It has ended, or this is not Linux.
  }
}

/** One run, whose output goes to a file so that reading it takes no time from the runner. */
async function runOnce({ name, tests, dir, env, command, passed }, watchesMemory) {
  const log = join(dir, 'node_modules/output.log');
  const fd = openSync(log, 'w');
  const start = performance.now();
  const child = spawn(command[0], command.slice(1), { cwd: dir, env, stdio: ['ignore', fd, fd] });
  let megabytes = 0;
  const poll = watchesMemory && setInterval(() => (megabytes = Math.max(megabytes, peakBelow(child.pid))), 4);
  const [status] = await once(child, 'exit');
  const seconds = (performance.now() - start) / 1000;
  clearInterval(poll);
  closeSync(fd);
  const output = readFileSync(log, 'utf8');
  if (status !== 0 || Number(passed.exec(output)?.[1]) !== tests)
    throw new Error(`${name} did not pass ${tests} tests:\n${output.slice(-2000)}`);
  return { seconds, megabytes };
}

/** Runs the projects in turn, round after round. Polling costs time, so memory comes from an untimed run. */
export async function compare(projects, { rounds, cold = false }) {
  const results = [];
  for (const project of projects) {
    const first = await runOnce(project, true);
    // A slow runner's memory is taken from its warm-up, and it runs fewer rounds.
    const isSlow = first.seconds > 20;
    const { megabytes } = isSlow || cold ? first : await runOnce(project, true);
    results.push({ project, megabytes, times: [], rounds: isSlow ? 1 : rounds });
  }
  for (let round = 0; round < rounds; round++)
    for (const result of results.filter((each) => round < each.rounds)) {
      if (cold) result.project.chill();
      result.times.push((await runOnce(result.project, false)).seconds);
    }
  return results.map(({ project, megabytes, times }) => ({
    name: project.name,
    tests: project.tests,
    seconds: median(times),
    runs: times.length,
    megabytes,
  }));
}

/** From saving one spec file to the verdict on its 25 tests. */
export async function watchLatency({ dir, env, command }, verdict, rounds) {
  const child = spawn(command[0], command.slice(1), { cwd: dir, env, stdio: ['pipe', 'pipe', 'inherit'] });
  let output = '';
  child.stdout.on('data', (chunk) => (output += chunk));
  const waitFor = async (tests) => {
    while (!verdict(tests).test(output)) await once(child.stdout, 'data', { signal: AbortSignal.timeout(300_000) });
    output = '';
  };
  try {
    await waitFor('\\d{3,}');
    const file = join(dir, 'specs/order7.spec.ts');
    const source = readFileSync(file, 'utf8');
    const times = [];
    for (let round = 0; round < rounds; round++) {
      await sleep(1500);
      const start = performance.now();
      writeFileSync(file, `${source}\nexport const round = ${round};\n`);
      await waitFor(25);
      times.push((performance.now() - start) / 1000);
    }
    return median(times);
  } finally {
    child.kill();
  }
}
