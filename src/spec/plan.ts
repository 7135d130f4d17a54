import type { FeatureOutline, Mistake } from '../model/class-outline.js';
import { problemError } from '../core/problems.js';
import type { Place } from '../core/site.js';
import type { PlannedSpec } from './contract.js';
import { printRow, rowName } from './data/row-name.js';
import { readRows } from './data/rows.js';
import type { DataReader } from './data/sources.js';
import { type Steps, drive } from './maybe-async.js';
import { type Directions, combine, directionsOf } from './decorators.js';
import { type Definition, definitionOf, featureDirections, featureOutlines, lineage } from './registry.js';
import { Session } from './session.js';
import { isSpecification } from './specification.js';
import type { Feature, Test } from './test.js';
import { uncompiledFeatures } from './uncompiled.js';

const refusal = (text: string, place: Place): { error: unknown } => ({
  error: problemError({ kind: 'misuse', explanation: { text, spans: [] }, place }),
});

/** A class's own and inherited features, bases first. An override takes the place of what it overrides. */
function featuresOf(spec: Definition): Map<string, [Definition, FeatureOutline]> {
  const features = new Map<string, [Definition, FeatureOutline]>();
  for (const type of lineage(spec.type)) {
    const definition = definitionOf(type);
    for (const outline of definition ? featureOutlines(definition) : uncompiledFeatures(type, spec))
      if (!outline.suspect || isSpecification(spec.type)) features.set(outline.name, [definition ?? spec, outline]);
  }
  return features;
}

function faultOf(
  type: Function,
  outline: FeatureOutline,
  own: Directions,
  all: Directions,
  earlier: string[],
): string | undefined {
  if (!isSpecification(type))
    return `${type.name || 'This class'} has a feature, but is no specification, so it would never run. Write \`class ${type.name} extends Specification\`.`;
  if (own.title !== undefined || own.stepwise)
    return `@${own.stepwise ? 'stepwise' : 'title'} belongs on the class, not on a feature.`;
  const unknown = own.dependsOn?.find((name) => !earlier.includes(name));
  if (unknown === undefined) return all.faults?.[0];
  const candidates =
    earlier.length > 0
      ? `The earlier ones are:\n${earlier.map((name) => `  ${name}`).join('\n')}`
      : `'${outline.name}' is the first.`;
  return `@dependsOn names an earlier feature of the class, as written, and '${unknown}' is none. ${candidates}`;
}

/** A test for each row of a feature's data, or the feature itself, broken, if the data cannot be read. */
function* rowsOf(whole: Test, reader: DataReader, isInSpecFile: boolean): Steps<Test[]> {
  try {
    const rows = yield* readRows(reader);
    return rows.map(({ variables, line }, index): Test => {
      const data = printRow(variables);
      const name = rowName(whole.feature, variables, data, index);
      // Spreading would give each row a shape of its own, which is slow to read from.
      return Object.assign({}, whole, {
        name,
        row: { index, data },
        rowLine: isInSpecFile ? line : undefined,
        variables,
      });
    });
  } catch (error) {
    return [{ ...whole, broken: { error } }];
  }
}

/** The tests if the data is there at once, and otherwise one test that stands for them all. */
function withoutWaiting(steps: Steps<Test[]>, whole: Test): Test[] {
  const rows = drive(steps);
  return Array.isArray(rows) ? rows : [{ ...whole, rows }];
}

function withoutFeatures({ type, outline }: Definition): [Definition, FeatureOutline] {
  const message = `${type.name} has no features, so it checks nothing. A feature is a method with blocks, such as \`expect:\`.\nIf it is only a base for others, make it \`abstract\`.`;
  const { line, column, endLine } = outline;
  const mistake: Mistake = { message, line, column };
  return [definitionOf(type)!, { name: type.name, line, column, endLine, params: [], blocks: [], mistake }];
}

/** Reads a class's data, and lists its tests. `undefined` if the class is only a base. */
export function* planSpec(spec: Definition, canWait = true): Steps<PlannedSpec | undefined> {
  const { type, outline: where } = spec;
  const features = [...featuresOf(spec).values()];
  if (where.abstract || (features.length === 0 && spec.isExtended)) return undefined;
  if (features.length === 0) features.push(withoutFeatures(spec));

  const ofClass = lineage(type).map(directionsOf).reduce(combine);
  const earlier: string[] = [];
  let tests: Test[] = [];
  for (const [definition, outline] of features) {
    const own = featureDirections(definition, outline.name);
    const fromClass = ofClass.dependsOn
      ? { ...ofClass, dependsOn: undefined, ...classDependencies(ofClass.dependsOn, outline.name, earlier, features) }
      : ofClass;
    const directions = combine(fromClass, own);
    const place = { file: definition.outline.file, line: outline.line, column: outline.column };
    const fault = faultOf(type, outline, own, directions, earlier);
    const { mistake } = outline;
    const broken = mistake
      ? refusal(mistake.message, { ...place, line: mistake.line, column: mistake.column })
      : fault
        ? refusal(fault, place)
        : undefined;
    const feature: Feature = { outline, place, directions, broken };
    const isHere = place.file === where.file;
    const whole: Test = {
      of: feature,
      broken,
      name: outline.name,
      feature: outline.name,
      blocks: outline.blocks,
      line: isHere ? outline.line : where.line,
      endLine: isHere ? outline.endLine : where.line,
      tags: directions.tags ? [...new Set(directions.tags)] : [],
      only: directions.only ?? false,
      timeout: directions.timeout,
      retries: directions.retries ?? 0,
      dependsOn: directions.dependsOn ?? [],
    };
    const reader = broken ? undefined : definition.data.get(outline.name);
    if (reader) {
      const steps = rowsOf(whole, reader, isHere);
      tests = tests.concat(canWait ? yield* steps : withoutWaiting(steps, whole));
    } else tests.push(whole);
    earlier.push(outline.name);
  }
  const { file, line, endLine, doc } = where;
  const stepwise = ofClass.stepwise ?? false;
  const open: PlannedSpec['open'] = (options) =>
    new Session({ type, place: where, stepwise, timeout: ofClass.timeout }, options);
  return {
    file,
    line,
    endLine,
    name: type.name || '(anonymous)',
    title: directionsOf(type).title,
    doc,
    stepwise,
    tests,
    open,
  };
}

/** On a class, `@dependsOn` holds for the features after the one that it names. */
function classDependencies(
  names: string[],
  feature: string,
  earlier: string[],
  all: [Definition, FeatureOutline][],
): Directions {
  const unknown = names.find((name) => !all.some(([, outline]) => outline.name === name));
  if (unknown !== undefined)
    return { faults: [`@dependsOn names a feature of the class, as written, and '${unknown}' is none.`] };
  return { dependsOn: names.filter((name) => name !== feature && earlier.includes(name)) };
}
