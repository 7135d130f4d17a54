import { misuse } from '../../core/problems.js';
import { type SiteTable, placeOf } from '../../core/site-table.js';
import type { Place } from '../../core/site.js';
import type { Variables } from '../../lifecycle/test.js';
import { printShort } from '../../print/print.js';
import { outsideWhere } from '../../spec/data/providers.js';
import type { Cell, Sources } from '../../spec/data/sources.js';
import { type Arbitrary, isArbitrary, loadFastCheck } from './fast-check.js';
import { type Property, generating } from './search.js';

export interface GeneratedOptions {
  /** How many values to try. Default: fast-check's `numRuns`, which is 100. */
  runs?: number;
}

/** Values from an arbitrary of fast-check, in a `where` block: `text = generated(fc.string())`. A failure is shrunk. */
export function generated<T>(arbitrary: Arbitrary<T>, options?: GeneratedOptions): T;
export function generated(): unknown {
  return outsideWhere('text = generated(fc.string());');
}

/** One call of `generated()`, as compiled code hands it over for each row. */
interface Written {
  place: Place;
  arbitrary: unknown;
  runs: number | undefined;
}

function read([arbitrary, options = {}]: unknown[], place: Place): Written {
  if (!isArbitrary(arbitrary)) {
    const hint =
      typeof arbitrary === 'function' ? ' Call it.' : Array.isArray(arbitrary) ? ' For a list, use each().' : '';
    misuse(
      `generated() takes an arbitrary of fast-check, such as fc.nat(), but got ${printShort(arbitrary)}.${hint}`,
      place,
    );
  }
  const { runs, ...others } = Object(options) as GeneratedOptions;
  const isRight = runs === undefined || (Number.isInteger(runs) && runs > 0);
  if (typeof options !== 'object' || !isRight || Object.keys(others).length > 0)
    misuse(`generated() takes \`{ runs }\`, a whole number from 1, but got ${printShort(options)}.`, place);
  return { place, arbitrary, runs };
}

/** @internal `names = generated(...args)`. `args` gives the arguments for a row. */
export function addGenerated(
  data: Sources,
  imported: unknown,
  table: SiteTable,
  index: number,
  names: string[],
  bind: (value: unknown) => Variables,
  args: Cell,
): void {
  const place = placeOf(table, index);
  const fastCheck = loadFastCheck(imported, place);
  data.add({
    kind: 'drawn',
    names,
    bind,
    cell: args,
    read: (given) => read(given as unknown[], place),
    place: () => place,
  });
  data.drawing ??= ({ providers, complete }) => {
    const all = providers as Written[];
    const wanted = all.flatMap(({ runs }) => runs ?? []);
    const property: Property = {
      fastCheck,
      arbitrary: fastCheck.tuple(...all.map(({ arbitrary }) => arbitrary)),
      runs: wanted.length > 0 ? Math.max(...wanted) : undefined,
      place,
      complete,
    };
    return generating(property);
  };
}
