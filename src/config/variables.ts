/** Changes to `process.env`. `null` removes a variable. */
export type Variables = Record<string, string | null>;

/**
 * Node, ICU or OpenSSL reads these once, as the process starts. A worker sets any other itself, and so may start ahead.
 */
const READ_AT_START = /^(?:NODE_(?!ENV$)|LC_|LANG|UV_|OPENSSL_|SSL_|ICU_|FORCE_COLOR|NO_COLOR|(?:HTTPS?|NO)_PROXY)/i;

export function environmentAtStart(variables: Variables = {}): NodeJS.ProcessEnv {
  const early = Object.entries(variables).filter(([name]) => READ_AT_START.test(name));
  if (early.length === 0) return process.env;
  const env = { ...process.env };
  setVariables(Object.fromEntries(early), env);
  return env;
}

/** What turns `before` into `process.env` as it is now. */
export function changesSince(before: NodeJS.ProcessEnv): Variables {
  const names = Object.keys({ ...before, ...process.env }).filter((name) => before[name] !== process.env[name]);
  return Object.fromEntries(names.map((name) => [name, process.env[name] ?? null]));
}

export function restoreVariables(before: NodeJS.ProcessEnv): void {
  setVariables(Object.fromEntries(Object.keys(changesSince(before)).map((name) => [name, before[name] ?? null])));
}

export function setVariables(variables: Variables, env: NodeJS.ProcessEnv = process.env): void {
  for (const [name, value] of Object.entries(variables)) {
    if (value === null) delete env[name];
    else env[name] = value;
  }
}
