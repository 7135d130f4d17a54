import type { Compilation } from '../compilation.js';
import { inspectorOf, namesAt } from '../features/inspect.js';
import { declareSlots, record } from '../record/recorder.js';
import type { Range } from '../syntax/edits.js';
import { methodName } from '../syntax/shapes.js';
import { type Node, closest, find, isFunction } from '../syntax/tree.js';

/** The runtime's method that judges this kind of expression, and its further arguments as code. */
export type Ending = [
  method: 'endCall' | 'endFunction' | 'endAssertion' | 'endHelper' | 'endLoop' | 'endWait' | 'endStep' | 'endNew',
  ...rest: string[],
];

const isPlainCall = (ending: Ending): boolean => ending[0] === 'endCall' && ending.length === 2;

/**
 * Whether a condition can use its feature's variables and single `catch`, which halves the code to load. It needs its
 * own if the feature may go on after it throws, in a `try` or a soft scope, or if a callback keeps its variables.
 */
function sharesFrame(compilation: Compilation, expression: Node, ending: Ending | undefined): boolean {
  const { feature } = compilation;
  if (!feature?.shared || (ending && !isPlainCall(ending))) return false;
  if (compilation.mentions('every') && find(expression, (node) => methodName(node) === 'every', true)) return false;
  return closest(expression, (node) => isFunction(node) || node.type === 'TryStatement') === feature.method;
}

/**
 * The code of the runtime call, up to its site argument. `start` is code for the clock's value before the condition
 * ran.
 */
function judgeCall(compilation: Compilation, ending: Ending | undefined, start: string, extras: string[]): string {
  if (extras.length === 0 && !ending) return compilation.runtime('judge(');
  if (extras.length === 0 && ending && isPlainCall(ending))
    return compilation.runtime(`judgeCall(${start},${ending[1]},`);
  const all = ending ? [`start:${start},ending:["${ending[0]}",${ending.slice(1).join()}]`, ...extras] : extras;
  return compilation.runtime(`judgeWith({${all.join()}},`);
}

/** Records a condition's values in variables, which cost least to compile and to run, and hands them to the runtime. */
export function compileVerdict(
  compilation: Compilation,
  holder: Range,
  expression: Node,
  ending: Ending | undefined,
  { returns, awaits }: { returns: boolean; awaits: boolean },
): void {
  const { prefix, feature } = compilation;
  const [value, error, matchers] = [`${prefix}V`, `${prefix}E`, `${prefix}M`];
  const around = compilation.edits.wrap(holder, '', '');
  compilation.edits.reshape(holder, [expression], ['(', ')']);
  const extras = new Set<string>();
  function made(how?: 'combined'): string {
    extras.add(`matchers:${matchers}`);
    return `${compilation.runtime(how ?? 'made')}(${matchers},${how ? `${matchers}.length,` : ''}`;
  }
  const { ref, site } = record(compilation, expression, { slot: (index) => prefix + index, vets: true, made });
  const { declared, slots } = declareSlots(compilation, site.terms.length);

  if (extras.size === 0 && sharesFrame(compilation, expression, ending)) {
    const [table, index] = ref.split(',');
    feature!.shared!.slots = Math.max(feature!.shared!.slots, slots.length);
    feature!.shared!.isUsed = true;
    // `I` holds the site's index while the condition runs, and a boolean afterwards. So the feature's `catch` can tell
    // whether a condition threw, and which.
    around.before = `${prefix}I=${judgeCall(compilation, ending, compilation.runtime('now()'), [])}${table},${prefix}I=${index},(${[...slots, table].join('=')},`;
    around.after = `),${slots.join()});`;
    return;
  }

  declared.push(value, ...(extras.size > 0 ? [`${matchers}=[]`] : []));
  if (ending) declared.push(`${prefix}K=${compilation.runtime('now()')}`);
  const inspector = feature ? inspectorOf(compilation, expression) : '';
  if (inspector) {
    site.names = namesAt(compilation, expression);
    extras.add(`evaluate:${inspector.slice(1)}`);
  }
  const verdict = `${judgeCall(compilation, ending, `${prefix}K`, [...extras])}${[ref, value, ...slots].join()})`;
  const pausing = `let ${prefix}H;try{${prefix}H=${verdict}}finally{if(!${prefix}H)debugger}`;
  const judged = compilation.options.inspect === 'debug' ? pausing : verdict;
  around.before = `{let ${declared.join()};try{${value}=${awaits ? `${site.root < 0 ? '' : `${slots[site.root]}=`}await` : ''}`;
  around.after = `}catch(${error}){${value}=${compilation.runtime('threw')}(${error})}${judged}${returns ? `;return ${value}` : ''}}`;
}

/** The declarations and the `try`/`catch` around a feature's body, for the conditions that share them. */
export function sharedFrame(compilation: Compilation): [open: string, close: string] {
  const { prefix, feature } = compilation;
  if (!feature?.shared?.isUsed) return ['', ''];
  const { slots } = declareSlots(compilation, feature.shared.slots);
  const args = [`${prefix}S`, `${prefix}I`, `${compilation.runtime('threw')}(${prefix}E)`, ...slots];
  const caught = `if(typeof ${prefix}I=="number")${compilation.runtime('judge')}(${args.join()});throw ${prefix}E`;
  return [`let ${[`${prefix}I`, ...slots].join()};try{`, `}catch(${prefix}E){${caught}}`];
}
