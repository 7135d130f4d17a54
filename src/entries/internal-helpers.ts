// What lowered decorators, class fields and `using` call.
import oxcDecorate from '@oxc-project/runtime/helpers/decorate';
import oxcDecorateParam from '@oxc-project/runtime/helpers/decorateParam';
import oxcDefineProperty from '@oxc-project/runtime/helpers/defineProperty';
import oxcUsingCtx from '@oxc-project/runtime/helpers/usingCtx';

export { decorateMetadata } from '../compiler/stripping/metadata.js';
export const decorate: unknown = oxcDecorate;
export const decorateParam: unknown = oxcDecorateParam;
export const defineProperty: unknown = oxcDefineProperty;
export const usingCtx: unknown = oxcUsingCtx;
