/** A wrong call: a flag, a setting, a location or a report file. The command line prints its one line and exits 2. */
export class UsageError extends Error {
  override name = 'UsageError';
}
