import { Specification, each, equal, table } from 'tuvok';
import { like } from '../../src/match/matchers.js';
import { explained, lines, numbers } from './support.js';

class Cart {
  items = [{ title: 'A book with a title that is far too long for one line', price: 30 }];
  total() {
    return 30;
  }
}

export class DiagramSpec extends Specification {
  '#what'(what: string, scope: object, picture: string[]) {
    expect: explained(picture[0], scope).text === lines(...picture);

    where: [what, scope, picture] = each<[string, object, string[]]>([
      [
        'a value takes the first row where a space follows it',
        { a: 2, b: 3, product: 7 },
        ['a * b === product', '| | | |   |', '2 6 3 |   7', '      false'],
      ],
      [
        'the operand that decided is underlined',
        { ready: true, count: 17 },
        ['ready && count >= 18', '|     |  |~~~~~|~~~~', 'true  |  17    false', '      false'],
      ],
      [
        'what was skipped shows nothing',
        { ready: 0, count: 17 },
        ['ready && count > 1 && count', '|~~~~ |            |', '0     0            0'],
      ],
      [
        'wide characters take two columns',
        { 名前: '日本', n: 1 },
        ['名前.length === n', '|    |      |   |', '|    2      |   1', "'日本'      false"],
      ],
      [
        'a mutated receiver is shown as it was',
        { queue: [1, 2] },
        ['queue.shift() > 1', '|     |       |', '|     1       false', '[ 1, 2 ]'],
      ],
    ]);
  }

  'each line of a condition gets its values, and tabs become spaces'() {
    expect: explained('Math.max(\n\ta,\n\ta\t+ b,\n) > 9', { a: 1, b: 2 }).text ===
      lines(
        'Math.max(',
        '|    |',
        '|    3',
        '[Math]',
        '    a,',
        '    |',
        '    1',
        '    a   + b,',
        '    |   | |',
        '    1   3 2',
        ') > 9',
        '  |',
        '  false',
      );
  }

  'values are cut shorter before the diagram is given up'() {
    expect: explained('xs.length > 99', { xs: numbers(50) }, { width: 30 }).text.split('\n\n')[0] ===
      lines('xs.length > 99', '|  |      |', '|  50     false', '[ 0, 1, 2, 3, 4, … 45 more ]');
  }

  'a diagram that is too wide becomes a list'() {
    expect: explained('box.size === limit * 2', { box: { size: 3 }, limit: 2 }, { width: 20 }).text ===
      lines(
        'expected 4, but got 3',
        'checked: box.size === limit * 2',
        'where:   box = { size: 3 }',
        '         box.size = 3',
        '         limit = 2',
        '         limit * 2 = 4',
      );
  }

  'a long condition keeps the lines that have values'() {
    const { text } = explained(`[\n${'  0,\n'.repeat(60)}].length === n`, { n: 1 });

    expect: text ===
      lines(
        '[',
        '  … 59 lines (-vv shows all)',
        '  0,',
        '].length === n',
        '  |      |   |',
        '  60     |   1',
        '         false',
      );
  }

  'a value has the style of its source'() {
    const { text, spans } = explained('low > high', { low: 1, high: 0.5 + 2 });
    const styled = (name: string) => spans.filter((span) => span[2] === name).map(([from, to]) => text.slice(from, to));

    expect: styled('pair0') === equal(['low', '|', '1']);
    styled('pair1') === equal(['high', '|', '2.5']);
  }

  'the report gets the values and the sides'() {
    const { values, expected, actual } = explained('pattern === user.name', {
      user: { name: 'Ada' },
      pattern: like('Bo'),
    });

    expect: expected === "'Bo'";
    actual === "'Ada'";
    values!.map(({ source, value }) => `${source} is ${value}`) ===
      equal([
        "pattern is like('Bo')",
        "user is { name: 'Ada' }",
        "user.name is 'Ada'",
        'pattern === user.name is false',
      ]);
  }
}

export class StylesSpec extends Specification {
  'ranges gives each sub-expression a row'() {
    expect: explained('total === price * 2', { total: 30, price: 20 }, { style: 'ranges' }).text ===
      lines(
        'total === price * 2',
        '~~~~~ 30',
        '          ~~~~~ 20',
        '          ~~~~~~~~~ 40',
        '~~~~~~~~~~~~~~~~~~~ false',
      );
  }

  'ranges underlines on each line, and gives the value on the last'() {
    expect: explained('a >\n  b', { a: 1, b: 2 }, { style: 'ranges' }).text ===
      lines('a >', '~ 1', '~~~', '  b', '  ~ 2', '  ~ false');
  }

  'plain lists what a learner needs'() {
    expect: explained('cart.total() === price * 2', { cart: new Cart(), price: 20 }, { style: 'plain' }).text ===
      lines(
        'expected 40, but got 30',
        'checked: cart.total() === price * 2',
        'where:   cart.total() = 30',
        '         price = 20',
      );
  }

  'plain reads #source'(source: string, headline: string) {
    expect: explained(source, { n: 3, none: null }, { style: 'plain' }).text.split('\n')[0] === headline;

    where: table`
      source             || headline
      '4 === n'          || 'expected 4, but got 3'
      'n !== 3'          || 'expected anything but 3, but got 3'
      '!(n === 3)'       || 'expected anything but 3, but got 3'
      'n >= 18'          || 'expected at least 18, but got 3'
      '18 < n'           || 'expected more than 18, but got 3'
      '!(n < 4)'         || 'expected at least 4, but got 3'
      'n > 1 && n === 2' || 'expected 2, but got 3'
      '[n] === [3]'      || 'expected [ 3 ], but got another value'
      'isNaN(n)'         || 'expected true, but got false'
      'none'             || 'expected a truthy value, but got null'
    `;
  }

  'none shows only the source'() {
    const { text, values } = explained("word === 'b'", { word: 'a' }, { style: 'none' });

    expect: text === "word === 'b'";
    values!.length === 0;
  }

  'with nothing cut, the values that the diagram cut follow it'() {
    expect: explained('xs.length < 1', { xs: numbers(100) }, { full: true }).text.endsWith('  98,\n  99\n]');
  }
}
