import { Specification, each, equal, timeout } from 'tuvok';
import { Project } from '../support/project.js';

/** Has Vite prepare a test file as it does for Vitest. */
const transformWith = (vite: string) => `
  import { createServer } from '${vite}';
  import tuvok from 'tuvok/vite';
  const server = await createServer({
    plugins: [tuvok(), { name: 'vitest' }],
    server: { middlewareMode: true, ws: false },
    cacheDir: '.cache',
  });
  const { code } = await server.environments.ssr.transformRequest('/a.test.ts');
  await server.close();
  console.log(code.includes('handOver'));`;

@timeout(60_000)
export class ViteVersionsSpec extends Specification {
  '#vite reads a TypeScript test file after the plugin'(vite: string) {
    given: 'an ordinary Vitest test';
    const test = `import { test } from 'vitest'; test('counts', (): void => {});`;
    const project = new Project({ 'a.test.ts': test, 'transform.js': transformWith(vite) }, [vite, 'vitest']);

    when: 'Vite transforms it';
    const { status, text } = project.node(['transform.js']);

    then: ({ status, text }) === equal({ status: 0, text: 'true\n' });

    where: vite = each(['vite-7', 'vite']);
  }
}
