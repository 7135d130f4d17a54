/** Changes to `process.env`. `null` removes a variable. */
export type Variables = Record<string, string | null>;

export function setVariables(variables: Variables, env: NodeJS.ProcessEnv = process.env): void {
  for (const [name, value] of Object.entries(variables)) {
    if (value === null) delete env[name];
    else env[name] = value;
  }
}
