/**
 * The rules that flag the language, or whose fixes change what a spec checks. docs/linters.md gives each one's reason.
 */
export const RULES_OFF = [
  // Blocks and conditions
  'no-unused-labels',
  'no-labels',
  'no-label-var',
  'no-unused-expressions',
  '@typescript-eslint/no-unused-expressions',
  'unicorn/no-unused-array-method-return',
  'class-methods-use-this',
  '@typescript-eslint/class-methods-use-this',
  '@typescript-eslint/no-unnecessary-boolean-literal-compare',
  '@typescript-eslint/no-unnecessary-condition',
  // `void` runs a call unchecked
  'no-void',
  '@typescript-eslint/no-meaningless-void-operator',
  '@typescript-eslint/no-confusing-void-expression',
  // Counts, answers, wildcards and bare rows
  'no-implicit-coercion',
  'no-bitwise',
  'no-mixed-operators',
  '@stylistic/no-mixed-operators',
  'no-constant-binary-expression',
  'unicorn/prefer-math-trunc',
  '@typescript-eslint/no-unsafe-argument',
  '@typescript-eslint/no-unsafe-assignment',
  // The parameters of `answers((user) => …)`, which `>>` cannot give a type
  '@typescript-eslint/no-unsafe-member-access',
  '@typescript-eslint/no-unsafe-call',
  '@typescript-eslint/no-unsafe-return',
  '@typescript-eslint/restrict-plus-operands',
  '@typescript-eslint/restrict-template-expressions',
  // Providers
  'no-param-reassign',
  'no-useless-assignment',
];
