// Brings a checkout to the point where it runs: installs if needed, and builds.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

// Installing builds too, through `prepare`.
const command = existsSync('node_modules/.package-lock.json') ? 'npm run --silent build' : 'npm ci --include=dev';
process.exitCode = spawnSync(command, { shell: true, stdio: 'inherit' }).status ?? 1;
