import { type Files, Project } from '../support/project.js';

const WITH_VITE = `
  import { createServer } from 'vite';
  const server = await createServer({
    configFile: false, logLevel: 'silent', mode: 'test', ...JSON.parse(process.argv[2]),
    server: { middlewareMode: true, ws: false, watch: null }, optimizeDeps: { noDiscovery: true },
  });
  console.log(JSON.stringify(await (await server.ssrLoadModule(process.argv[3])).result));
  await server.close();`;

/** The `result` that a module exports when Vite itself loads it. A `./` in `config` begins at the root. */
export function resultUnderVite(files: Files, config: object = {}, name = 'main.ts'): unknown {
  const project = new Project({ ...files, 'with-vite.mjs': WITH_VITE }, ['vite']);
  const { status, stdout, text } = project.node([
    'with-vite.mjs',
    JSON.stringify(config).replaceAll('"./', `"${project.dir}/`),
    `/${name}`,
  ]);
  if (status !== 0) throw new Error(`Vite failed:\n${text}`);
  return JSON.parse(stdout);
}

/** A spec file with one class, whose features are `body`. */
export const specWith = (body: string, head = '') =>
  `import { Specification, equal, mockModule, patch } from 'tuvok';\n${head}\nexport class S extends Specification {\n${body}\n}`;

export const config = (text: string) => ({ 'tuvok.config.js': `export default ${text};` });
