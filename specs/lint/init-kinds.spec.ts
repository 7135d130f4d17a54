import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Specification, containing, each, equal, timeout } from 'tuvok';
import { type Files, Project, ROOT } from '../support/project.js';

const LIBRARIES = ['dom', 'react', 'user-event'].map((name) => `@testing-library/${name}`);
const INSTALLED = ['react', 'react-dom', '@types/react', 'vite', ...LIBRARIES];

const manifest = (...names: string[]) =>
  JSON.stringify({ type: 'module', dependencies: Object.fromEntries(names.map((name) => [name, '*'])) });

const TYPED: Files = {
  'tsconfig.json': '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
  'tsconfig.app.json': JSON.stringify({
    compilerOptions: {
      ...{
        lib: ['es2023', 'dom'],
        types: ['vite/client'],
        module: 'esnext',
        moduleResolution: 'bundler',
        jsx: 'react-jsx',
      },
      ...{
        noEmit: true,
        skipLibCheck: true,
        verbatimModuleSyntax: true,
        noUnusedLocals: true,
        erasableSyntaxOnly: true,
      },
    },
    include: ['src'],
  }),
};

const COUNTER = `import { useState } from 'react'
import logo from '/logo.svg'
function App() {
  const [count, setCount] = useState(0)
  return <button onClick={() => setCount(count + 1)}><img src={logo} alt="" />Count is {count}</button>
}
export default App
`;
const REACT: Files = { 'package.json': manifest('react-dom'), 'public/logo.svg': '' };

@timeout(60_000)
export class InitKindsSpec extends Specification {
  'a front end gets #spec, which passes, and passes tsc and the linter'(files: Files, spec: string, install: string) {
    given: 'a project that has what init will name';
    const project = new Project({ ...files, '.oxlintrc.json': '{ "plugins": ["react", "typescript"] }' }, INSTALLED);
    const tool = (path: string, ...args: string[]) => project.node([join(ROOT, 'node_modules', path), ...args]);

    when: 'a user runs it';
    const { stdout } = project.tuvok(['init']);

    then: stdout.includes(`+ ${spec}: wrote a first spec\n`);
    stdout.includes(`\n  ${install}\n`);
    project.tuvok().text === containing('1 passed, 0 failed');
    tool('oxlint/bin/oxlint', '--deny-warnings', 'src').text === containing('0 warnings and 0 errors');
    if (spec.includes('.ts')) tool('typescript/bin/tsc', '-p', 'tsconfig.app.json').text === '';

    where: [files, spec, install] = each([
      [
        { ...REACT, ...TYPED, 'src/App.tsx': COUNTER },
        'src/App.spec.tsx',
        `npm install -D jsdom ${LIBRARIES.join(' ')}`,
      ],
      [
        { ...REACT, ...TYPED, 'src/App.tsx': `import 'react-dom'\n${COUNTER}`, 'pnpm-lock.yaml': '' },
        'src/first.spec.tsx',
        `pnpm add -D jsdom ${LIBRARIES.join(' ')}`,
      ],
      [
        {
          'package.json': manifest('react-dom', 'happy-dom', ...LIBRARIES.slice(1)),
          'src/a.js': 'export const a = 1;',
          'tuvok.config.js': 'export default {};',
        },
        'src/first.spec.jsx',
        'npm install -D @testing-library/dom',
      ],
      [
        { ...TYPED, 'package.json': manifest('vite'), 'index.html': '', 'src/a.ts': 'export const a = 1;' },
        'src/first.spec.ts',
        'npm install -D jsdom',
      ],
    ]);
  }

  'it says what must be copied from the configuration of Vite'() {
    const project = new Project({
      ...REACT,
      'vite.config.ts': `// define\nexport default { resolve: { alias: {} } };`,
    });
    expect: project.tuvok(['init']).stdout.includes('! Tuvok does not read vite.config.ts. Copy its `alias` to');
  }

  'the packages of a workspace become projects, from #source'(source: string, files: Files) {
    given: 'a server, a front end, a package that is left out and a pattern that matches nothing';
    const members = {
      'packages/api/package.json': manifest(),
      'packages/old/package.json': manifest('react-dom'),
      'apps/web/package.json': manifest('react-dom'),
    };
    const project = new Project({ ...members, ...files }, INSTALLED);

    when: 'a user runs it, and adds a spec to the server';
    const { stdout } = project.tuvok(['init']);
    project.write({
      'packages/api/a.spec.js': `import { Specification } from 'tuvok';
        class S extends Specification { 'a'() { expect: typeof document === 'undefined' && process.env.NODE_ENV === 'test'; } }`,
    });

    then: project.read('tuvok.config.js').includes(`projects: ['packages/*', 'apps/*', '!packages/old'],`);
    stdout.includes('Run in apps/web:\n  npm install -D jsdom');
    project.report().results.map(({ project, status }) => `${project} ${status}`) ===
      equal(['web passed', 'api passed']);
    !existsSync(join(project.dir, 'packages/old/tuvok.config.js'));
    and: 'a second run adds nothing';
    !project.tuvok(['init']).stdout.includes('+ ');

    where: [source, files] = each([
      [
        'package.json',
        { 'package.json': '{ "type": "module", "workspaces": ["packages/*", "apps/*", "tools/*", "!packages/old"] }' },
      ],
      [
        'pnpm',
        {
          'pnpm-workspace.yaml': `packages:\r\n  # all\r\n  - 'packages/*'\r\n\r\n  - apps/* # two\r\n  - tools/*\r\n  - "!packages/old"\r\ncatalog:\r\n  - x\r\n`,
        },
      ],
      ['pnpm, in brackets', { 'pnpm-workspace.yaml': `packages: [packages/*, 'apps/*', '!packages/old']\n` }],
    ]);
  }
}
