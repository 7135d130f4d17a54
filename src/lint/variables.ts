import type { Rule, Scope } from 'eslint';

type NodeOf<Type> = Extract<Rule.Node, { type: Type }>;
type Statement = NodeOf<'BlockStatement'>['body'][number];

const BLOCK_LABELS = ['when', 'then', 'expect'];

const isLabelled = (statement: Statement, labels: string[]): boolean =>
  statement.type === 'LabeledStatement' && labels.includes(statement.label.name);

const isFeature = (member: NodeOf<'ClassBody'>['body'][number]): boolean =>
  member.type === 'MethodDefinition' &&
  // TypeScript's abstract methods and overloads have no body.
  Boolean(member.value.body?.body.some((statement) => isLabelled(statement, BLOCK_LABELS)));

function unwrapped(statement: Statement): Statement[] {
  if (statement.type === 'LabeledStatement') return unwrapped(statement.body);
  return statement.type === 'BlockStatement' ? statement.body.flatMap(unwrapped) : [statement];
}

/** The text of a `where` statement that names variables: a table's head, a row of names, or an assignment's left. */
function namingText(
  statement: Statement,
  textOf: (node: Statement | NodeOf<'AssignmentExpression'>['left']) => string,
): string {
  if (statement.type !== 'ExpressionStatement') return '';
  const { expression } = statement;
  if (expression.type === 'AssignmentExpression') return textOf(expression.left);
  if (expression.type === 'TaggedTemplateExpression')
    return expression.quasi.quasis[0].value.raw.split('\n').find((line) => /^\s*[^\s/-]/.test(line)) ?? '';
  const text = textOf(statement);
  return /^[\p{ID_Continue}$\s|();]+$/u.test(text) ? text : '';
}

/**
 * Reports nothing. It tells `no-unused-vars` that the runner uses a specification, and `no-undef` that `where`
 * declares its variables, so that both rules can stay on.
 */
export const variables: Rule.RuleModule = {
  meta: {
    type: 'problem',
    schema: [],
    docs: { description: 'Make specifications and data variables known to other rules' },
  },
  create({ sourceCode }) {
    function declare(names: Set<string>, [start, end]: [number, number]): void {
      const globalScope = sourceCode.scopeManager.scopes[0];
      const isData = ({ identifier: { name, range } }: Scope.Reference): boolean =>
        names.has(name) && range !== undefined && range[0] >= start && range[1] <= end;
      globalScope.through = globalScope.through.filter((reference) => !isData(reference));
    }
    return {
      // A subclass without features counts if it is named like a specification, since it may inherit them from another
      // file.
      'ClassDeclaration[superClass][id]'(node: NodeOf<'ClassDeclaration'>): void {
        if (/Spec(ification)?$/.test(node.id.name) || node.body.body.some(isFeature))
          sourceCode.markVariableAsUsed(node.id.name, node.parent);
      },
      'MethodDefinition > FunctionExpression > BlockStatement'(body: NodeOf<'BlockStatement'>): void {
        const where = body.body.findIndex((statement) => isLabelled(statement, ['where']));
        if (where < 0 || !body.range) return;
        const texts = body.body
          .slice(where)
          .flatMap(unwrapped)
          .map((each) => namingText(each, (node) => sourceCode.getText(node)));
        declare(new Set(texts.join(' ').match(/[\p{ID_Continue}$]+/gu)), body.range);
      },
    };
  },
};
