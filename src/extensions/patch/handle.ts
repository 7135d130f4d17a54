import { behindSpy, markOpaque } from '../../core/opaque.js';
import { refuseForeignApi } from '../../mock/foreign-api-hints.js';
import { Forwarding } from '../../mock/forwarding.js';
import { DIRECT, type Key, type MockState, memberOf, members } from '../../mock/model.js';
import type { Target } from './target.js';

/** What counts and answers name. In every other way it is the patched object. */
class Handle extends Forwarding {
  constructor(
    mock: MockState,
    private readonly target: Target,
  ) {
    super(target.object, () => `[mock ${mock.name}]`);
    members.set(this.proxy, { mock, key: DIRECT });
    markOpaque(this.proxy, target.object);
  }

  protected read(key: Key): unknown {
    if (!this.target.has(key)) refuseForeignApi(key, 'mock');
    return this.target.read(key);
  }

  protected present(_key: Key, value: unknown): unknown {
    return value;
  }

  protected restore(value: unknown): unknown {
    return value;
  }
}

/** For what `patch(object)` has returned, the object. */
export const behindHandle = (value: object): object => (memberOf(value)?.mock.replacement ? behindSpy(value) : value);

export const createHandle = (mock: MockState, target: Target): object => new Handle(mock, target).proxy;
