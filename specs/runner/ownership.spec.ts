import { Specification, each } from 'tuvok';
import { isOurs } from '../../src/compiler/spec-code/ownership.js';
import { ownershipByText } from '../../src/compiler/spec-code/quick-look.js';

const SPEC = 'class A extends Specification { f() { expect: x; } }';

export class OwnershipSpec extends Specification {
  '#what: ours is #ours, and the quick look never says otherwise'(source: string, ours: boolean) {
    expect: isOurs(source, 'a.spec.ts') === ours;
    ownershipByText(source) !== !ours;

    where: [what, source, ours] = each([
      ['a specification', SPEC, true],
      ['one that only inherits', 'class A extends Base {}', true],
      ['one with type parameters', 'class A<T> extends Base<T> {}', true],
      ['a class expression', 'export default class extends mixin(Base) {}', true],
      ['blocks without extends', 'class A { f() { expect: x; } }', true],
      ['blocks beside a call of test', `test(); ${SPEC}`, true],
      ['test in a string', `const s = "test('x')"; class A extends Base {}`, true],
      ['test in a method', 'class A extends Base { field = test(); f() { it(); } }', true],
      ['a syntax error', 'class A extends Base { f() { when: const x = 1; } }', true],
      ['a typo in class', 'export clas A extends Specification {}', true],
      ['no class', "describe('x', () => {});", false],
      ['no subclass', 'class A {}', false],
      ['a subclass in a comment', '// class A extends B {}\n/*\nclass A extends B {}\n*/', false],
      ['a subclass in strings', "'class A extends B {}'; `\nclass A extends B {}`; / class A extends B /", false],
      ['a subclass beside describe', "class E extends Error {}\ndescribe('x', () => {});", false],
      ['a subclass inside it', "it('x', () => { class E extends Error {} });", false],
      ['a tagged table', "class E extends Error {}\ntest.each`a`('x', () => {});", false],
      ['an awaited test in a loop', "class E extends Error {}\nfor (const n of ns) await test.skip('x');", false],
      ['a label in a comment', "class E extends Error { f() {\n// expect: 1\n} }\ntest('x');", false],
      ['a key named expect', "class E extends Error { f() { return {\nexpect: 1 }; } }\ntest('x');", false],
    ]);
  }

  'a huge string before the class is left to the parser'() {
    expect: ownershipByText(`const data = '${'x'.repeat(20_000_000)}'; ${SPEC}`) === undefined;
  }

  'a plain spec file needs no parser'() {
    expect: ownershipByText(`import { Specification } from 'tuvok';\n/** It's \`fine\`. */\nexport ${SPEC}`) === true;
  }
}
