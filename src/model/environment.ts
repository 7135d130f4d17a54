export const ENVIRONMENTS = ['node', 'jsdom', 'happy-dom'] as const;

/** Where a spec file runs. Each but `node` is also the name of the package that gives its DOM. */
export type Environment = (typeof ENVIRONMENTS)[number];
