import type { DomDocument, DomElement } from './types.js';

/** React's and Vue's marks on the element that they render into. */
const isMountPoint = (element: DomElement): boolean =>
  element.firstChild !== null && Object.keys(element).some((key) => /^(?:__reactContainer\$|__vue_app__$)/.test(key));

/** Notes what is mounted now. Gives a function that lists what has been mounted since. */
export function appsFromNow(document: DomDocument): () => DomElement[] {
  const mounted = ({ body } = document): DomElement[] =>
    body?.firstChild ? [body, ...body.querySelectorAll('*')].filter(isMountPoint) : [];
  const earlier = new Set(mounted());
  return () => mounted().filter((element) => !earlier.has(element));
}
