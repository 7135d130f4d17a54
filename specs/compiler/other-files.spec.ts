import { Specification, equal, timeout } from 'tuvok';
import { Project } from '../support/project.js';

@timeout(60_000)
export class ImportsSpec extends Specification {
  'the language works however it is imported'() {
    given: 'a re-export, a namespace and new names';
    const features = (t: string, all = `${t}verifyAll`) => `
      'a'() { expect: ${t}assert(Promise.resolve()) }
      'b'() { const differs = [1] !== ${t}equal([1]); expect: !differs }
      'c'() { expect: ${all}(() => { Math.abs(1) === 2 }) }`;
    const project = new Project({
      'kit.ts': `export * from 'tuvok'`,
      'a.spec.ts': `import { Specification, assert, equal, verifyAll } from './kit';
        class A extends Specification { ${features('')} }`,
      'b.spec.ts': `import * as t from 'tuvok'; class B extends t.Specification { ${features('t.')} }`,
      'c.spec.cjs': `const { Specification: S, assert, equal, verifyAll: all } = require('tuvok');
        class C extends S { ${features('', 'all')} }`,
    });

    expect: project.report().results.map(({ status, failures }) => failures[0]?.kind ?? status) ===
      equal(Array(3).fill(['misuse', 'passed', 'condition']).flat());
  }
}

@timeout(60_000)
export class FactoriesSpec extends Specification {
  'a class that a function makes runs with the file that calls it'() {
    given: 'a contract in a file of its own';
    const project = new Project({
      'contract.ts': `import { Specification } from 'tuvok';
        export function contract(n: number) {
          class Contract extends Specification { 'is one'() { expect: n === 1 } }
        }`,
      'a.spec.ts': `import { Specification } from 'tuvok'; import { contract } from './contract';
        class Own extends Specification { 'holds'() { expect: true } }
        contract(2);`,
    });

    expect: project.report().results.map(({ id, status }) => `${id} ${status}`) ===
      equal(['a.spec.ts::Own::holds passed', 'a.spec.ts::Contract::is one failed']);
  }
}
