import { type Compilation, refuse } from '../compilation.js';
import { type FeatureBlock, unlabelled } from '../features/blocks.js';
import { boundNames, resolve } from '../syntax/scope.js';
import { isAwait, keyName } from '../syntax/shapes.js';
import { type FunctionNode, type Node, type NodeOf, bare, find } from '../syntax/tree.js';
import { fastCheckIn, isGenerated } from './generated.js';
import { compileRowDirective } from './row-directives.js';
import { cellsOf, compileBareRows, compileTemplate } from './tables.js';
import { DataVariables } from './variables.js';

type Statement = NodeOf<'ExpressionStatement'>;
const DECLARATION = /^(?:VariableDeclaration|FunctionDeclaration|ClassDeclaration|EmptyStatement|TS\w+Declaration)$/;

/** What a pattern cannot do without: a number of items, or keys. */
function neededBy(pattern: Node): number | string[] {
  const isNeeded = (part: Node | null): boolean =>
    part !== null && part.type !== 'RestElement' && part.type !== 'AssignmentPattern';
  if (pattern.type === 'ArrayPattern') return pattern.elements.findLastIndex(isNeeded) + 1;
  if (pattern.type !== 'ObjectPattern') return 0;
  return pattern.properties.flatMap(
    (part) => (part.type === 'Property' && isNeeded(part.value) && keyName(part.key, part.computed)) || [],
  );
}

/** Turns the statements of `where`, `combined` and `filter` into calls on the runtime's `Sources`. */
class Where {
  readonly variables: DataVariables;
  private readonly data: string;
  private hasProvider = false;
  private bareRows: Statement[] = [];

  constructor(
    private readonly compilation: Compilation,
    private readonly method: FunctionNode,
    start: number,
  ) {
    this.variables = new DataVariables(compilation, method, start);
    this.data = compilation.name('D');
  }

  compile(blocks: FeatureBlock[]): void {
    let source = blocks[0];
    for (const block of blocks) {
      const hasBraces = block.statements.some((each) => unlabelled(each).type === 'BlockStatement');
      if (block.label !== 'and' || hasBraces) this.endBareRows();
      if (block.label === 'combined') {
        this.endSource(source);
        source = block;
        this.compilation.edits.wrap(
          { start: block.start.start, end: block.start.end + 1 },
          `;${this.data}.combine();`,
          '',
        );
      }
      const statements = block.statements
        .map(unlabelled)
        .flatMap((each): Node[] => (each.type === 'BlockStatement' ? each.body : [each]));
      for (const statement of statements)
        if (!this.compilation.handled.has(statement)) this.statement(statement, block.kind === 'filter');
      if (hasBraces) this.endBareRows();
    }
    this.endBareRows();
    this.endSource(source);
  }

  /** By name too, since nothing else can stand here. */
  private is(node: Node, name: string): boolean {
    return (this.compilation.imports.tuvok(node) ?? (node.type === 'Identifier' ? node.name : undefined)) === name;
  }

  private endSource(source: FeatureBlock): void {
    if (!this.hasProvider)
      refuse(
        source.start,
        `This \`${source.label}:\` has no source of rows. \`a = [1, 2]\` would be one value: for a row each, write \`a = each([1, 2])\`, or use table\`…\`. For an arbitrary, write \`a = generated(…)\`.`,
      );
    this.hasProvider = false;
  }

  private endBareRows(): void {
    if (this.bareRows.length === 0) return;
    compileBareRows(this.compilation, this.variables, this.bareRows);
    this.bareRows = [];
  }

  /** In a row a name is a value. Names that are all parameters without data can only begin another table. */
  private isNewHeader(expression: Node): boolean {
    const current = cellsOf(this.bareRows[0].expression).map((cell) => this.compilation.text(cell));
    const isOpen = (cell: Node): boolean =>
      cell.type === 'Identifier' &&
      resolve(cell.name, cell)?.scope === this.method &&
      !this.variables.names.includes(cell.name) &&
      !current.includes(cell.name);
    return cellsOf(expression).every(isOpen);
  }

  private statement(statement: Node, isFilter: boolean): void {
    const { compilation, variables } = this;
    const expression = statement.type === 'ExpressionStatement' ? bare(statement.expression) : undefined;
    const isTemplate = expression?.type === 'TaggedTemplateExpression' && this.is(expression.tag, 'table');
    const isRow = expression && !isFilter && !isTemplate && expression.type !== 'AssignmentExpression';
    if (!isRow || (this.bareRows.length > 0 && this.isNewHeader(expression))) this.endBareRows();
    if (statement.type === 'IfStatement' && compileRowDirective(compilation, variables, statement)) return;
    if (statement.type !== 'ExpressionStatement' || !expression) {
      if (!DECLARATION.test(statement.type))
        refuse(
          statement,
          'A `where` block holds data, and no branches or loops. Compute the rows in a function, and pass them to each().\n' +
            "An `if` may only give rows a directive: `if (a > 9) skip('why');`.",
        );
      return variables.demandIndependent(statement);
    }
    compilation.handled.add(statement);
    if (isFilter) return this.filter(statement, expression);
    if (expression.type === 'AssignmentExpression') return this.assignment(statement, expression);
    this.hasProvider = true;
    if (isTemplate) compileTemplate(compilation, variables, statement, expression);
    else this.bareRows.push(statement);
  }

  private filter(statement: Statement, expression: Node): void {
    if (expression.type === 'AssignmentExpression')
      refuse(
        statement,
        'A filter is a condition, and this assigns. Write `===`, or define the variable before `filter:`.',
      );
    const [open, close] = this.variables.thunk(expression);
    const perValue = this.variables.generatedIn(expression) ? ',true' : '';
    this.compilation.edits.reshape(
      statement,
      [statement.expression],
      [`${this.data}.filter(${this.compilation.placeRef(statement.start)},${open}`, `${close}${perValue});`],
    );
  }

  private assignment(statement: Statement, { left, right, operator }: NodeOf<'AssignmentExpression'>): void {
    const { compilation, variables } = this;
    const ids = boundNames(left);
    if (
      operator !== '=' ||
      ids.length === 0 ||
      find(left, (node) => node.type === 'MemberExpression' && node.parent?.type !== 'AssignmentPattern')
    )
      refuse(statement, 'A data variable is defined by its plain name: `a = each([1, 2])`, or `[a, b] = each(pairs)`.');
    const value = bare(right);
    const call = value.type === 'CallExpression' ? value : undefined;
    const provider = call && this.providerName(call);
    const parts = call && provider ? call.arguments : [right];
    const stray = parts.map((part) => find(part, (node) => this.providerName(node) !== undefined)).find(Boolean);
    if (stray)
      refuse(
        stray,
        `${this.providerName(stray)}() must be the whole right side: \`a = ${this.providerName(stray)}(…)\`. Derive other variables from it: \`b = a * 2\`.`,
      );
    const hasSpread = parts.some((part) => part.type === 'SpreadElement');
    if (provider === 'each' && (parts.length !== 1 || hasSpread))
      refuse(value, 'each() takes one iterable: `each([1, 2])`.');
    if (provider === 'generated' && (parts.length === 0 || parts.length > 2 || hasSpread))
      refuse(value, 'generated() takes an arbitrary, and perhaps options: `generated(fc.nat(), { runs: 500 })`.');

    const names = ids.map(({ name }) => name).filter((name) => name !== '_');
    const item = compilation.name('V');
    const bind = `${item}=>{let ${[...names, '_'].join()};(${compilation.text(left)}=${item});return{${names.join()}}}`;
    const start = `${compilation.placeRef(statement.start)},${JSON.stringify(names)}`;
    const isPerValue = provider === 'generated' || (!provider && variables.generatedIn(right) !== undefined);
    let texts: string[];
    if (provider === 'each') {
      variables.demandIndependent(parts[0]);
      texts = [`${this.data}.each(${start},${JSON.stringify(neededBy(left))},${bind},(`, '));'];
    } else if (provider === 'generated') {
      const [open, close] = variables.plannedThunk(value, 'Make one arbitrary of both, with its `chain` method.');
      const head = `${compilation.runtime('addGenerated')}(${this.data},${fastCheckIn(statement)},${start},${bind},`;
      texts = [`${head}${open}[`, ...parts.slice(1).map(() => ','), `]${close});`];
    } else {
      const [open, close] = variables.thunk(right);
      texts = [`${this.data}.derive(${start},${bind},${open}`, `${close}${isPerValue ? ',true' : ''});`];
    }
    for (const id of ids) variables.define(id.name, id);
    if (isPerValue) for (const name of names) variables.generated.add(name);
    compilation.edits.reshape(statement, parts, texts);
    compilation.dropped.add(left);
    this.hasProvider ||= provider !== undefined;
  }

  private providerName(node: Node): 'each' | 'generated' | undefined {
    if (node.type !== 'CallExpression') return undefined;
    if (this.is(node.callee, 'each')) return 'each';
    return isGenerated(this.compilation, node.callee) ? 'generated' : undefined;
  }
}

/** Ends the method where its data begins, and makes the data a function in a static block. Gives the variables. */
export function compileWhere(
  compilation: Compilation,
  method: FunctionNode,
  blocks: FeatureBlock[],
  feature: string,
): string[] {
  const { start } = blocks[0].start;
  const where = new Where(compilation, method, start);
  const awaits = blocks.some((block) => block.statements.some((statement) => find(statement, isAwait)));
  const open = `}static{${compilation.runtime('defineData')}(this,${JSON.stringify(feature)},${awaits ? 'async ' : ''}${compilation.name('D')}=>{`;
  compilation.edits.wrap({ start, end: method.end }, open, ')}');
  where.compile(blocks);
  return where.variables.names;
}
