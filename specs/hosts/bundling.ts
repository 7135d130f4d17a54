import { type Files, Project } from '../support/project.js';

export const BUNDLERS = ['esbuild', 'rollup', 'vite', 'webpack'] as const;
export type Bundler = (typeof BUNDLERS)[number];

/** Each makes `out/app.js` from `src/app.js`, for a browser. */
const BUILDS: Record<Bundler, string> = {
  esbuild: `import { build } from 'esbuild';
    await build({ entryPoints: ['src/app.js'], bundle: true, minify: true, outdir: 'out', plugins: [plugin] });`,
  rollup: `import { rollup } from 'rollup';
    await (await rollup({ input: 'src/app.js', external: /^tuvok/, plugins: [plugin] })).write({ dir: 'out' });`,
  vite: `import { build } from 'vite';
    const output = { entryFileNames: 'app.js' };
    await build({
      logLevel: 'error', plugins: [plugin], build: { outDir: 'out', rollupOptions: { input: 'src/app.js', output } }
    });`,
  webpack: `import webpack from 'webpack';
    const output = { path: import.meta.dirname + '/out', filename: 'app.js' };
    webpack({ mode: 'production', entry: './src/app.js', output, plugins: [plugin] }, (error, stats) => {
      if (error || stats.hasErrors()) throw error ?? new Error(stats.toString());
    });`,
};

/** `options` is code. Rollup, which resolves no packages by itself, leaves Tuvok outside the bundle. */
export function bundle(bundler: Bundler, files: Files, options = '') {
  const script = `import tuvok from 'tuvok/${bundler}'; const plugin = tuvok(${options});\n${BUILDS[bundler]}`;
  const project = new Project({ 'build.js': script, ...files }, [bundler]);
  const build = project.node(['build.js']);
  const code = build.status === 0 ? project.read('out/app.js') : '';
  return { project, build, code, run: () => project.node(['out/app.js']) };
}
