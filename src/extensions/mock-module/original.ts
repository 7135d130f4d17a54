import { isObject } from '../../core/values.js';
import type { Member } from '../../mock/model.js';
import { holdAll } from '../changing.js';
import { type Watch, watchForBypass } from '../patch/bypass.js';
import { Target } from '../patch/target.js';
import type { MockRequest } from './request.js';

/** What stands for the real function at this path of keys, if anything does. */
export type Counterpart = (keys: string[]) => { member: Member; replacement?: Function } | undefined;

function watchesOf(target: Target, counterpart: Counterpart, path: string[] = []): Watch[] {
  const { isPlatform, object } = target;
  const own = target.methods.flatMap((key) => {
    const found = counterpart([...path, key]);
    return found ? { ...found, real: target.read(key) as Function, isPlatform } : [];
  });
  // `fs.promises` is `node:fs/promises`.
  const inner = isPlatform && path.length === 0 && 'promises' in object ? object.promises : undefined;
  return isObject(inner) ? [...own, ...watchesOf(new Target(inner, true), counterpart, ['promises'])] : own;
}

/** The real module may still be reached, as by a package. A count must not overlook such calls. */
export function watchReal({ module, lifetime }: MockRequest, real: object, counterpart: Counterpart): void {
  const watches = watchesOf(new Target(real), counterpart);
  holdAll(
    lifetime,
    'mockModule()',
    watches.map((watch) => () => watchForBypass({ ...watch, specFile: module.specFile })),
  );
}
