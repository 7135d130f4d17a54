import { RULES_OFF } from '../lint/rules.js';
import { variables } from '../lint/variables.js';

interface FlatConfig {
  name: string;
  files: string[];
  plugins: Record<string, object>;
  rules: Record<string, 'off' | 'error'>;
}

/** An ESLint flat config for spec files. It goes last in the array. */
const config: FlatConfig = {
  name: 'tuvok',
  // "Not what is no spec file". A plain pattern would also make ESLint read TypeScript where it has no parser for it.
  files: ['!**/!(*.spec.*|*_spec.*)'],
  plugins: { tuvok: { meta: { name: 'tuvok' }, rules: { variables } } },
  rules: { ...Object.fromEntries(RULES_OFF.map((rule) => [rule, 'off'])), 'tuvok/variables': 'error' },
};

// Many shared configs are arrays, so `...tuvok` is a natural thing to write.
Object.defineProperty(config, Symbol.iterator, { value: () => [config].values() });

export { config as default, config as 'module.exports' };
