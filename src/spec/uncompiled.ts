import type { FeatureOutline } from '../model/class-outline.js';
import { codeOf } from '../print/source-code.js';
import type { Definition } from './registry.js';

/** A label that starts a statement. A key of an object literal would follow `= {`, `({` or a comma. */
const CHECKING_LABEL = /(?:[;}]|\)\s*\{|[^\s,{]\s*\n)\s*(?:expect|then)\s*:/;

/** The features of a base class that the compiler never saw, such as one in `node_modules`. Each fails at `heir`. */
export function uncompiledFeatures(base: Function, heir: Definition): FeatureOutline[] {
  const { line, column } = heir.outline;
  return Object.entries(Object.getOwnPropertyDescriptors(base.prototype))
    .filter(([name, { value }]) => name !== 'constructor' && typeof value === 'function')
    .filter(([, { value }]) => CHECKING_LABEL.test(codeOf(value)))
    .map(([name]) => {
      const message = `This feature is inherited from ${base.name}, which was not compiled, so its conditions would check nothing.\nCode in node_modules is not compiled. Keep the base class in the project or in a linked package.`;
      return { name, line, column, endLine: line, params: [], blocks: [], mistake: { message, line, column } };
    });
}
