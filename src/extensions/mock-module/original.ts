import type { Member } from '../../mock/model.js';
import { holdAll } from '../changing.js';
import { watchForBypass } from '../patch/bypass.js';
import { Target } from '../patch/target.js';
import type { MockRequest } from './request.js';

/** Packages still get the real one of Node's modules, or of another package. A count must not overlook their calls. */
export function watchOriginal({ module, lifetime }: MockRequest, memberFor: (key: string) => Member | undefined): void {
  module.whenOthersHaveIt((real) => {
    const target = new Target(real);
    const watches = target.methods.flatMap((key) => {
      const member = memberFor(key);
      return member ? { member, real: target.read(key) as Function, isPlatform: target.isPlatform } : [];
    });
    holdAll(
      lifetime,
      'mockModule()',
      watches.map((watch) => () => watchForBypass(watch)),
    );
  });
}
