import { loaderAccess } from '../../core/modules.js';
import { misuse } from '../../core/problems.js';
import { printShort } from '../../print/print.js';
import { lifetimeOfChange } from '../changing.js';
import { refuseWithoutLoader } from '../without-loader.js';
import { mockEveryExport } from './every-export.js';
import { mockByFactory } from './factory.js';

/** What a call of `mockModule()` is compiled to. `variable` holds the result, if one does. */
export function declareModuleMock(specifier: string, variable: string, ...rest: unknown[]): object {
  if (!loaderAccess.modules) refuseWithoutLoader('mockModule()');
  const module =
    loaderAccess.modules.toMock(specifier) ??
    misuse(
      'mockModule() works only in the spec file that is being run, where it can come before all imports.\n' +
        'Move the call there. Its factory may stay here.',
    );
  const [factory] = rest;
  if (rest.length > 1 || (rest.length === 1 && typeof factory !== 'function'))
    misuse(
      `mockModule() takes a function that returns the exports, but got ${printShort(rest.at(-1))}. Write \`() => ({ … })\`.`,
    );
  const name = variable || specifier.replace(/(?:\/index)?(?:\.\w+)?$/, '').replace(/^.*[/:]/, '') || 'module';
  const request = { module, specifier, name, lifetime: lifetimeOfChange('mockModule()') };
  return factory ? mockByFactory(request, factory as Function) : mockEveryExport(request);
}
