import type { ModuleToMock } from '../../core/modules.js';
import type { Lifetime } from '../../lifecycle/lifetime.js';

/** One call of `mockModule()`. */
export interface MockRequest {
  module: ModuleToMock;
  specifier: string;
  /** What failures call the mock. */
  name: string;
  lifetime: Lifetime;
}

export const createNamespace = (): Record<string, unknown> =>
  Object.create(null, { [Symbol.toStringTag]: { value: 'Module' }, __esModule: { value: true } });
