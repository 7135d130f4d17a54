import { isText } from '../core/values.js';
import type { Directive } from '../model/extension.js';
import { directive } from '../spec/directive.js';

/** Names for `--tag` and `--exclude-tag` to choose by. */
export const tag: (...tags: string[]) => Directive = directive('tag', {
  takes: 'one or more names',
  mayBeCalledLate: true,
  read(tags) {
    if (tags.length === 0 || !tags.every(isText)) return false;
    const add = (tagged: { tags: string[] }): void => void (tagged.tags = [...new Set([...tagged.tags, ...tags])]);
    return { onClass: add, onFeature: add };
  },
});
