import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { Specification, equal, timeout, verifyEach } from 'tuvok';
import { Folder } from './folder.js';

const SIZE = 6;
const module = fc.record({
  imports: fc.uniqueArray(fc.nat(SIZE - 1), { maxLength: 3 }),
  awaits: fc.constantFrom(false, false, true),
});
const graphs = fc.sample(fc.array(module, { minLength: SIZE, maxLength: SIZE }), { seed: 7, numRuns: 150 });

/** Each module that awaits is woken in a turn of its own, so the order does not hang on a count of microtasks. */
function filesOf(graph: (typeof graphs)[number], folder: number) {
  return graph.map(({ imports, awaits }, index) => [
    `${folder}/${index}.js`,
    `${imports.map((other) => `import './${other}.js';`).join('')} import { log } from './log.js'; log.push('${index}');
     ${awaits ? `await new Promise(setImmediate); log.push('${index} woke');` : ''} export { log as result };`,
  ]);
}

@timeout(60_000)
export class OrderSpec extends Specification {
  async 'modules with cycles and top-level awaits run in the order that Node runs them'() {
    given: 'random graphs';
    const logs = graphs.map((_, index) => [`${index}/log.js`, 'export const log = [];']);
    const folder = new Folder(Object.fromEntries([...graphs.flatMap(filesOf), ...logs]));
    const script = `for (let n = 0; n < ${graphs.length}; n++)
      console.log((await import('./' + n + '/0.js')).result.join());`;
    const inNode = execFileSync(process.execPath, ['--input-type=module', '-e', script], { cwd: folder.dir });
    const expected = inNode.toString().trim().split('\n');

    when: 'each is loaded';
    const orders: string[] = [];
    for (const index of graphs.keys()) orders.push(String(await folder.result(`${index}/0.js`)));

    then: expected.length === graphs.length;
    verifyEach([...graphs.keys()], (index) => {
      orders[index] === expected[index];
    });
  }

  async 'dependencies that Node loads keep their place, also one that awaits'() {
    given: 'packages of each kind between files of the user';
    const push = (name: string) => `globalThis.loadOrder.push('${name}');`;
    const result = await new Folder({
      'first.ts': 'globalThis.loadOrder = [];',
      'node_modules/old/index.js': push('old'),
      'node_modules/new/package.json': '{ "type": "module" }',
      'node_modules/new/index.js': push('new'),
      'node_modules/slow/package.json': '{ "type": "module" }',
      'node_modules/slow/index.js': `await new Promise(setImmediate); ${push('slow')} export const ready = true;`,
      'between.ts': push('between'),
      'main.ts': `import './first'; import 'new'; import './between'; import 'old'; import { ready } from 'slow';
        export const result = [...globalThis.loadOrder, ready]; delete globalThis.loadOrder;`,
    }).result();

    expect: result === equal(['new', 'between', 'old', 'slow', true]);
  }
}
