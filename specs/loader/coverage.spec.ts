import { Specification, each, equal, timeout } from 'tuvok';
import { Project } from '../support/project.js';

const CART = `import assert from 'node:assert';
enum Size { Small, Large }
const logged = () => {};
export abstract class Shape { abstract area(): number }
export class Cart {
  constructor(private readonly limit: number) {}
  price(count: 1): number;
  price(count: number): number {
    assert(count < this.limit);
    if (count > 1) return Size.Large;
    return Size.Small;
  }
  @logged unused() {
    using guard = null;
  }
}
`;

const spec = (
  name: string,
  count: number,
) => `import { Specification } from 'tuvok'; import { Cart } from './cart'; import 'pkg';
  class ${name} extends Specification { 'prices'() { expect: new Cart(9).price(${count}) >= 0; } }`;

@timeout(60_000)
export class CoverageSpec extends Specification {
  'counts only what the source has, with #flags and #options'(flags: string[], options: object) {
    given: 'two specs that take the same branch';
    const project = new Project({
      'tsconfig.json': JSON.stringify({ compilerOptions: options }),
      'cart.ts': Buffer.from(`\uFEFF${CART}`, 'utf16le'),
      'node_modules/pkg/index.ts': 'export const installed = 1;',
      'a.spec.ts': spec('ASpec', 2),
      'b.spec.ts': spec('BSpec', 3),
    });

    when: 'a run that fills the cache is followed by one with coverage';
    project.tuvok();
    const { stdout, status } = project.tuvok(['--coverage', ...flags]);
    const lcov = project.read('coverage/lcov.info').split('\n');

    then: status === 0;
    lcov.filter((line) => /^(?:SF|FN[FH]|BRDA|DA:(?:9|1\d))/.test(line)) ===
      equal([
        'SF:cart.ts',
        'FNF:4',
        'FNH:3',
        'DA:9,2',
        'DA:10,2',
        'DA:11,0',
        'DA:14,0',
        'BRDA:10,0,0,2',
        'BRDA:10,0,1,0',
      ]);
    /cart\.ts.*\| 11-14\n/.test(stdout);
    project.read('coverage/cart.ts.html').includes('count &lt; this.limit');

    where: [flags, options] = each<[string[], object]>([
      [['--workers', '1'], {}],
      [['--isolate'], { experimentalDecorators: true, emitDecoratorMetadata: true }],
    ]);
  }

  'a statement that starts with a cast has its own count'() {
    const project = new Project({
      'lib.ts': `(globalThis as any).a = 1;
        export function unused() {}
        (<any>globalThis).b = 2;
        export function early(n: number) {
          if (n) return;
          (globalThis as any).c = 3;
        }
        early(1);`,
      'a.spec.ts': `import { Specification } from 'tuvok'; import './lib';
        class S extends Specification { 'it'() { expect: Math.abs(1) === 1; } }`,
    });

    when: project.tuvok(['--coverage']);
    then: project
      .read('coverage/lcov.info')
      .match(/^DA:.*/gm)
      ?.join(' ') === 'DA:1,1 DA:3,1 DA:5,1 DA:6,0 DA:8,1';
  }
}
