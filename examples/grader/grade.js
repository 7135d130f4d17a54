// Marks a student's `median`:  node examples/grader/grade.js examples/grader/submission.js
// The submission runs in this process, so give a real grader a sandbox.
import { pathToFileURL } from 'node:url';
import { rewriteFunction } from 'tuvok/compiler';
import { checksOf } from './checks.js';

if (!process.argv[2]) {
  console.error('Name the file to mark: node grade.js submission.js');
  process.exit(2);
}
const { median } = await import(pathToFileURL(process.argv[2]).href);
const checks = Object.entries(checksOf(median));

let points = 0;
for (const [name, check] of checks) {
  const explained = rewriteFunction(check, { median }, { explain: 'plain' });
  try {
    explained();
    points += 1;
    console.log(`✓ ${name}`);
  } catch (error) {
    const why = String(error).replace('AssertionError: Assertion failed', '').trim();
    console.log(`✗ ${name}\n${why.replace(/^(?=.)/gm, '    ')}`);
  }
}
console.log(`\n${points} of ${checks.length}`);
process.exitCode = points === checks.length ? 0 : 1;
