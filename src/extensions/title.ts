import { isText } from '../core/values.js';
import type { Directive } from '../model/extension.js';
import { withOneArgument } from '../spec/directive.js';

/** The class's heading in reports. */
export const title: (text: string) => Directive = withOneArgument('title', 'a text', isText, (text: string) => ({
  onClass(spec, isInherited) {
    if (!isInherited) spec.title = text;
  },
}));
