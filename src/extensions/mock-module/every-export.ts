import { suggestName } from '../../core/nearest.js';
import { createMock } from '../../mock/mock-proxy.js';
import { DIRECT, type MockState, type Replacement, patchedObjects } from '../../mock/model.js';
import { nestedIn } from '../../mock/nesting.js';
import { watchReal } from './original.js';
import { type MockRequest, createNamespace } from './request.js';

/** `mockModule()` without a factory. The module's names may not be known, so it is one nested mock. */
export function mockEveryExport(request: MockRequest): object {
  const { module, specifier, name } = request;
  const { names, isCommonJs } = module;
  const replacement: Replacement = {
    memberFor(key) {
      if (key === 'default' && isCommonJs) return { mock, key: DIRECT };
      if (!names || names.includes(key as string)) return undefined;
      return `The module '${specifier}' has no export named '${String(key)}'.${suggestName(String(key), names)}`;
    },
    blindSpot: () => undefined,
    callsReal: () => false,
  };
  const mock: MockState = { name, named: true, nests: true, isOwnDefault: isCommonJs, replacement };
  const root = createMock(mock);
  const exports = names ? createNamespace() : root;
  for (const key of names ? new Set([...names, ...(isCommonJs ? ['default'] : [])]) : [])
    Object.defineProperty(exports, key, { get: () => Reflect.get(root, key), enumerable: true, configurable: true });
  patchedObjects.set(exports, () => root);
  module.provide({ exports, required: () => (isCommonJs ? root : exports) });
  module.whenOthersHaveIt((real) =>
    watchReal(request, real, ([key, inner]) => ({
      member: inner === undefined ? { mock, key } : { mock: nestedIn({ mock, key }), key: inner },
    })),
  );
  return root;
}
