import { UsageError } from '../core/usage-error.js';
import type { ReporterFactory } from '../model/reporter.js';

const FORMATS = new Map<string, () => Promise<ReporterFactory>>([
  ['pretty', async () => (await import('./pretty/reporter.js')).pretty],
  ['json', async () => (await import('./json.js')).json],
  ['junit', async () => (await import('./junit.js')).junit],
  ['tap', async () => (await import('./tap.js')).tap],
  ['github', async () => (await import('./github.js')).github],
  ['html', async () => (await import('./html/page.js')).html],
]);

export const REPORTER_NAMES: readonly string[] = [...FORMATS.keys()];

/** Whether a program reads the format, so that nothing else may be written to the same stream. */
export const isMachineFormat = (name: string): boolean => name !== 'pretty' && FORMATS.has(name);

export async function loadReporter(name: string): Promise<ReporterFactory> {
  const load = FORMATS.get(name);
  if (!load) throw new UsageError(`There is no reporter '${name}'. Use one of ${REPORTER_NAMES.join(', ')}.`);
  return load();
}
