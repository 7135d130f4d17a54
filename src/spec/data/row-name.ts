import type { Variable } from '../../model/report.js';
import { printShort } from '../../print/print.js';
import type { Variables } from '../../lifecycle/test.js';

const PLACEHOLDER = /#([\p{ID_Start}$_][\p{ID_Continue}$]*)((?:\.[\p{ID_Continue}$]+)*)/gu;
const VALUE_WIDTH = 60;

export function printRow(variables: Variables): Variable[] {
  return Object.keys(variables).map((name) => ({ name, value: printShort(variables[name], VALUE_WIDTH) }));
}

/** Follows the path as far as it exists, so that `#name.txt` keeps its ending. */
function fill(start: unknown, path: string[]): string {
  let value = start;
  try {
    while (path.length > 0 && value != null && path[0] in Object(value)) {
      value = (value as Variables)[path[0]];
      path.shift();
    }
  } catch {
    // A getter threw: the name shows the path so far.
  }
  return [typeof value === 'string' ? value : printShort(value, VALUE_WIDTH), ...path].join('.');
}

export function rowName(feature: string, variables: Variables, printed: Variable[], index: number): string {
  let filled = false;
  const name = feature.replace(PLACEHOLDER, (written, variable: string, path: string) => {
    if (!(variable in variables)) return written;
    filled = true;
    return fill(variables[variable], path.split('.').slice(1));
  });
  return filled
    ? name
    : `${feature} [${[...printed.map((each) => `${each.name}: ${each.value}`), `#${index}`].join(', ')}]`;
}

/** Whether some data could give a row of this feature that name, or a name that starts so. */
export function mayBeRowName(feature: string, name: string): boolean {
  // Between the fixed parts, `split` puts the two groups of each placeholder.
  const [first, ...others] = feature.split(PLACEHOLDER).filter((_part, at) => at % 3 === 0);
  if (others.length === 0) return name === feature || name.startsWith(`${feature} `);
  let at = name.startsWith(first) ? first.length : -1;
  for (const part of others) if (at >= 0 && (at = name.indexOf(part, at)) >= 0) at += part.length;
  return at >= 0;
}
