import { type Compilation, refuse } from '../compilation.js';
import { isVariable, resolve } from '../syntax/scope.js';
import { isAwait } from '../syntax/shapes.js';
import { type FunctionNode, type Node, contains, find, walk } from '../syntax/tree.js';

const RESERVED =
  /^(?:arguments|await|break|case|catch|class|const|continue|debugger|default|delete|do|else|enum|eval|export|extends|false|finally|for|function|if|implements|import|in|instanceof|interface|let|new|null|package|private|protected|public|return|static|super|switch|this|throw|true|try|typeof|undefined|var|void|while|with|yield)$/;

/** The variables of one `where` block, in the order that it defines them. */
export class DataVariables {
  readonly names: string[] = [];
  /** Those from `generated()`, and those derived from them. They have values only while the test runs. */
  readonly generated = new Set<string>();

  constructor(
    private readonly compilation: Compilation,
    private readonly method: FunctionNode,
    private readonly dataStart: number,
  ) {}

  /** `_` is a value that nothing needs. */
  define(name: string, where: { start: number }): void {
    if (name === '_') return;
    if (RESERVED.test(name))
      refuse(where, `\`${name}\` is a reserved word, and cannot name a variable. Choose another name.`);
    if (this.names.includes(name)) refuse(where, `The data variable \`${name}\` is defined twice. Rename one.`);
    this.names.push(name);
  }

  /** The code around an expression that is evaluated for each row, with the variables in `known`. */
  thunk(expression: Node, known: readonly string[] = this.names): [open: string, close: string] {
    const used = [...this.usedIn(expression, known)];
    const arrow = `(${used.length > 0 ? `{${used.join()}}` : ''})=>(`;
    return find(expression, isAwait) ? [`{awaited:async${arrow}`, ')}'] : [arrow, ')'];
  }

  /** The first generated variable that an expression uses. */
  generatedIn(expression: Node, known: readonly string[] = this.names): string | undefined {
    if (this.generated.size === 0) return undefined;
    return [...this.usedIn(expression, known)].find((name) => this.generated.has(name));
  }

  /** Like `thunk`, for what must be known when the rows are listed. */
  plannedThunk(expression: Node, fix: string, known: readonly string[] = this.names): [open: string, close: string] {
    const name = this.generatedIn(expression, known);
    if (name)
      refuse(expression, `This is evaluated before any value is generated, so it cannot use \`${name}\`. ${fix}`);
    return this.thunk(expression, known);
  }

  /** For code that is evaluated once, before there are rows. */
  demandIndependent(node: Node): void {
    const [name] = this.usedIn(node, this.names, true);
    if (name)
      refuse(
        node,
        `This is evaluated once, not for each row, so it cannot use \`${name}\`. Derive a variable (\`b = f(${name})\`), or cross with \`combined:\` and \`filter:\`.`,
      );
  }

  private usedIn(root: Node, known: readonly string[], onlyUnbound = false): Set<string> {
    const used = new Set<string>();
    walk(root, (node) => {
      if (!isVariable(node)) return;
      const binding = resolve(node.name, node);
      if (binding && binding.id.start >= this.dataStart && contains(this.method, binding.id)) return;
      const isOfFeature = binding !== undefined && contains(this.method, binding.id);
      if (known.includes(node.name)) return void ((isOfFeature || !binding || !onlyUnbound) && used.add(node.name));
      if (!isOfFeature) return;
      if (binding.scope === this.method)
        refuse(
          node,
          `\`${node.name}\` has no value yet here. A cell may use the columns to its left, and the variables defined above it.`,
        );
      refuse(
        node,
        `Data is read before the feature runs, so it cannot use the feature's \`${node.name}\`. Declare that outside the class, or in \`where\`.`,
      );
    });
    const self = findThis(root);
    if (self)
      refuse(
        self,
        `Data is read before there is an instance, so it cannot use \`${this.compilation.text(self)}\`. Use a constant or a static field.`,
      );
    return used;
  }
}

function findThis(root: Node): Node | undefined {
  let found: Node | undefined;
  walk(root, (node) => {
    if (node.type === 'ThisExpression' || node.type === 'Super') found ??= node;
    return node.type !== 'FunctionExpression' && node.type !== 'FunctionDeclaration' && node.type !== 'ClassBody';
  });
  return found;
}
