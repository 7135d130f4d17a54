import { misuse } from '../core/problems.js';

function ownWay(): string {
  const globals: Record<string, unknown> = globalThis;
  if (globals.__vitest_worker__) return 'Under Vitest, use vi.mock(), or vi.spyOn() on the namespace';
  if (process.env.JEST_WORKER_ID) return 'Under Jest, use jest.mock(), or jest.spyOn() on the namespace';
  if (globals.specify ?? globals.suiteTeardown)
    return 'Mocha replaces no modules: use a library such as esmock or proxyquire';
  return 'Under node:test, use mock.module()';
}

export function refuseWithoutLoader(what: string): never {
  misuse(
    `${what} needs Tuvok's own loader, and another runner has loaded this file.\n${ownWay()}, or run the file with \`npx tuvok\`.`,
  );
}
