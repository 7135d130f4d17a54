import { type Compilation, refuse } from '../compilation.js';
import { type FeatureBlock, unlabelled } from '../features/blocks.js';
import { boundNames, resolve } from '../syntax/scope.js';
import { isAwait, keyName } from '../syntax/shapes.js';
import { type FunctionNode, type Node, type NodeOf, bare, find } from '../syntax/tree.js';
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
        `This \`${source.label}:\` has no source of rows. \`a = [1, 2]\` would be one value: for a row each, write \`a = each([1, 2])\`, or use table\`…\`.`,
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
    if (statement.type !== 'ExpressionStatement' || !expression) {
      if (!DECLARATION.test(statement.type))
        refuse(
          statement,
          'A `where` block holds data, and no branches or loops. Compute the rows in a function, and pass them to each().',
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
    this.compilation.edits.reshape(
      statement,
      [statement.expression],
      [`${this.data}.filter(${this.compilation.placeRef(statement.start)},${open}`, `${close});`],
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
    const isEach = (node: Node): boolean => node.type === 'CallExpression' && this.is(node.callee, 'each');
    const provider = value.type === 'CallExpression' && isEach(value) ? value : undefined;
    const stray = find(provider?.arguments[0] ?? value, isEach);
    if (stray)
      refuse(
        stray,
        'each() must be the whole right side: `a = each(items)`. Derive other variables from it: `b = a * 2`.',
      );
    if (provider && (provider.arguments.length !== 1 || provider.arguments[0].type === 'SpreadElement'))
      refuse(provider, 'each() takes one iterable: `each([1, 2])`.');

    const part = provider?.arguments[0] ?? right;
    if (provider) variables.demandIndependent(part);
    const [open, close] = provider ? ['(', ')'] : variables.thunk(part);
    for (const id of ids) variables.define(id.name, id);
    const names = ids.map(({ name }) => name).filter((name) => name !== '_');
    const item = compilation.name('V');
    const bind = `${item}=>{let ${[...names, '_'].join()};(${compilation.text(left)}=${item});return{${names.join()}}}`;
    const needed = JSON.stringify(neededBy(left));
    const call = `${this.data}.${provider ? 'each' : 'derive'}(${compilation.placeRef(statement.start)},${JSON.stringify(names)},${provider ? `${needed},` : ''}${bind},`;
    compilation.edits.reshape(statement, [part], [call + open, `${close});`]);
    compilation.dropped.add(left);
    this.hasProvider ||= provider !== undefined;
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
