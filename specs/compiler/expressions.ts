import fc from 'fast-check';

/** What generated code can reach. Every read and call leaves a mark in `log`. */
export const WORLD = `
  const log = [];
  const note = (mark, value) => (log.push(mark), value);
  let x = 1, y = 0;
  const nil = null;
  const list = [3, 1, 2];
  const set = new Set([1]);
  const make = (name) => ({
    name,
    get a() { return note(name + '.a', this) },
    get n() { return note(name + '.n', 2) },
    set n(value) { note(name + '.n=' + typeof value) },
    get none() { return note(name + '.none', undefined) },
    get list() { return note(name + '.list', list) },
    m(...args) { return note(name + '.m(' + args.length + ') on ' + this?.name, this) },
    every(test) { return note(name + '.every/' + test.length, test.call(this, 1, 0)) },
    valueOf() { return note(name + '.valueOf', 7) },
  });
  const o = make('o');
  function f(...args) {
    return note(
      'f(' + args.map((each) => typeof each === 'function' ? 'fn ' + each.name : typeof each) + ') on ' + typeof this,
      args[0]
    )
  }
  const tag = (strings, ...values) => note('tag ' + strings.raw.join(), values[0]);
  const boom = () => { throw new RangeError(note('boom', 'boom')) };
  class Made { constructor(...args) { note('new ' + args.length) } }
  class Base { get up() { return note('up', 1) } m() { return note('super.m on ' + this.name, 1) } }
`;

const ATOMS = [
  '0',
  '1',
  "''",
  "'a'",
  'null',
  'undefined',
  'true',
  'x',
  'y',
  'o',
  'nil',
  'list',
  'set',
  'f',
  '/a/',
  'this',
  'this.#p',
  'this.#q()',
  'super.up',
  'super.m()',
];
const EFFECTS = [
  'x++',
  '--y',
  'o.n++',
  'boom()',
  'typeof missing',
  'delete o.gone',
  'delete nil?.a.b',
  'new.target',
  'list.shift()',
  'o.list.pop()',
  'o?.list?.reverse()',
  'nil?.list.pop()',
  'o!?.n',
  'typeof(o.a).m',
  'void(o)===(o)',
];
const BINARY = [
  '===',
  '!==',
  '==',
  '!=',
  '<',
  '>=',
  '+',
  '-',
  '*',
  '**',
  '|',
  '>>',
  '&&',
  '||',
  '??',
  'in',
  'instanceof',
  ',',
];

/** Source text over the whole expression grammar. `suspension` is `await` or `yield`, where the place allows one. */
export function expressions(suspension?: string) {
  return fc.letrec<{ expression: string; part: string; link: string }>((tie) => {
    const [expression, part] = [tie('expression'), tie('part')];
    const shape = (write: (...parts: string[]) => string) =>
      fc.tuple(...Array.from({ length: write.length }, () => part)).map((parts) => write(...parts));
    const chain = fc.tuple(
      fc.oneof(fc.constantFrom('o', 'o', 'nil', 'this', 'f'), part),
      fc.array(tie('link'), { minLength: 1, maxLength: 4 }),
    );
    return {
      part: fc
        .tuple(expression, fc.constantFrom('', '', '', ' as any', ' /* ) , ?. */', '\n'))
        .map(([text, after]) => (after === ' as any' ? `((${text}) as any)` : `(${text}${after})`)),
      link: fc.oneof(
        fc.constantFrom(
          '.a',
          '.a',
          '?.a',
          '.n',
          '.none',
          '?.none',
          '.m()',
          '?.m()',
          '.m?.()',
          '.none?.()',
          '.list',
          '.list.pop()',
          '!',
        ),
        shape((a) => `[${a}]`),
        shape((a) => `?.[${a}]`),
        shape((a) => `.m(${a})`),
        shape((a) => `?.m?.(${a})`),
      ),
      expression: fc.oneof(
        { maxDepth: 4, depthSize: 'large' },
        fc.constantFrom(...ATOMS, ...EFFECTS),
        { weight: 5, arbitrary: chain.map(([base, links]) => base + links.join('')) },
        { weight: 4, arbitrary: fc.tuple(part, fc.constantFrom(...BINARY), part).map((parts) => parts.join(' ')) },
        fc
          .tuple(
            fc.constantFrom('!', '-', 'typeof ', 'void ', 'x = ', 'o.n += ', 'y ||= ', '[x, y] = [', '#p in '),
            part,
          )
          .map(([start, a]) => (start.endsWith('[') ? `${start}${a}]` : start + a)),
        shape((a, b, c) => `${a} ? ${b} : ${c}`),
        fc.oneof(
          shape((a, b) => `f(${a}, ...[${b}])`),
          shape((a) => `f?.(${a})`),
          shape((a) => `(o.m)(${a})`),
          shape((a) => `(o?.m)(${a})`),
          shape((a) => `(0, o.m)(${a})`),
          shape((a) => `new Made(${a})`),
        ),
        fc.oneof(
          shape((a) => `tag\`<\${${a}}>\``),
          shape((a) => `o.m\`\${${a}}\``),
          shape((a) => `\`\${${a}}\``),
        ),
        fc.oneof(
          shape((a, b) => `[${a}, , ${b}]`),
          shape((a, b) => `({ x, k: ${a}, [${b}]: 1, ...o })`),
          fc.constantFrom('f(() => 1)', 'f(class {})', 'list.includes(function () {})', 'f({ k: () => 1 }.k)'),
        ),
        fc.oneof(
          shape((a) => `list.includes(${a})`),
          shape((a) => `set.has(${a})`),
          shape((a) => `set.add(${a})`),
          shape((a) => `assert(${a})`),
        ),
        fc.constantFrom(
          'list.every((n) => note(n, n > 1))',
          'list.every(function (n) { if (n > 2) return o.a; return [n].every((m) => m < x) })',
          'o.every((n, i) => n === i)',
          'list.every(f)',
          'nil?.every((n) => n)',
        ),
        ...(suspension ? [{ weight: 3, arbitrary: shape((a) => `${suspension} ${a}`) }] : []),
      ),
    };
  }).expression;
}

/** Every place where a call can stand. `CALL` is the assertion; `run` is what the test calls. */
export const PLACES: [name: string, members: string, suspension?: string][] = [
  ['a statement', 'run() { CALL; return 1 }'],
  ['a statement without semicolons', 'run() { let z = x\n CALL\n if (z) CALL\n else z = 2\n return z }'],
  ['a branch before else', 'run() { if (x) CALL; else note("else") }'],
  ['a loop', 'run() { for (let i = 0; i < 2; i++) CALL }'],
  ['a return', 'run() { return CALL }'],
  ['an operand', 'run() { note("first")\n CALL || note("after"), x && CALL }'],
  ["an arrow's body", 'run() { return (() => CALL)() }'],
  ["an arrow's body in parentheses", 'run() { return ((_a = 1) /* => */ => (CALL))() }'],
  ['a default parameter', 'run(given = CALL) { return given }'],
  ["a field's initialiser", 'field = CALL; run() { return this.field }'],
  ['an async statement', 'async run() { CALL; note("after") }', 'await'],
  ['an async operand', 'async run() { "use strict"; return [note("first"), CALL, note("after")].length }', 'await'],
  ["an async arrow's body", 'run() { return (async () => CALL)() }', 'await'],
  ["an operand in an async arrow's body", 'run() { return (async () => x && [CALL, CALL].length)() }', 'await'],
  ["a generator's statement", '*run() { CALL }', 'yield'],
  ["a generator's operand", '*run() { return [CALL, note("after")].length }', 'yield'],
];
