import type { Spec, Stage, Test } from '../lifecycle/test.js';
import type { FeatureOutline, Mistake } from '../model/class-outline.js';
import { unreadRows } from './data/row-tests.js';
import { effectsOf } from './decorators.js';
import type { Effect, Position } from './effect.js';
import { FeatureBody, type FeatureMethod } from './feature-body.js';
import { refuseTest } from './refusal.js';
import { type Definition, definitionOf, featureEffects, featureOutlines, lineage } from './registry.js';
import { SetupMethods } from './setup-methods.js';
import { isSpecification } from './specification.js';
import { uncompiledFeatures } from './uncompiled.js';

/** A feature, with the class that it is written in. */
interface Feature {
  owner: Definition;
  outline: FeatureOutline;
}

/** A class's own and inherited features, bases first. An override takes the place of what it overrides. */
function featuresOf(spec: Definition): Map<string, Feature> {
  const features = new Map<string, Feature>();
  for (const type of lineage(spec.type)) {
    const definition = definitionOf(type);
    for (const outline of definition ? featureOutlines(definition) : uncompiledFeatures(type, spec))
      if (!outline.suspect || isSpecification(spec.type))
        features.set(outline.name, { owner: definition ?? spec, outline });
  }
  return features;
}

function withoutFeatures({ type, outline }: Definition): Feature {
  const message = `${type.name} has no features, so it checks nothing. A feature is a method with blocks, such as \`expect:\`.\nIf it is only a base for others, make it \`abstract\`.`;
  const { line, column, endLine } = outline;
  const mistake: Mistake = { message, line, column };
  return {
    owner: definitionOf(type)!,
    outline: { name: type.name, line, column, endLine, params: [], blocks: [], mistake },
  };
}

function newSpec({ type, outline }: Definition, methods: SetupMethods): Spec {
  const { file, line, column, endLine, doc } = outline;
  return {
    file,
    line,
    endLine,
    name: type.name || '(anonymous)',
    title: undefined,
    doc,
    place: { file, line, column },
    tags: [],
    isSequence: false,
    timeout: undefined,
    timeoutAdvice: '@timeout(ms)',
    tests: [],
    interceptors: [],
    setups: methods.setupSpec.map((method): Stage => ['setupSpec()', () => method.call(type)]),
    cleanups: methods.cleanupSpec.map((method): Stage => ['cleanupSpec()', () => method.call(type)]),
  };
}

/** `file` is where the feature is written, which for an inherited one need not be the spec's file. */
function newTest(spec: Spec, method: FeatureMethod, file: string): Test {
  const { name, blocks, line, column, endLine } = method.outline;
  const isHere = file === spec.file;
  return {
    name,
    feature: name,
    blocks,
    row: undefined,
    line: isHere ? line : spec.line,
    endLine: isHere ? endLine : spec.line,
    rowLine: undefined,
    place: { file, line, column },
    tags: [],
    isFocused: false,
    timeout: undefined,
    needs: [],
    isSoft: false,
    isExpectedToFail: false,
    variables: undefined,
    interceptors: [],
    unread: undefined,
    createBody: (state, variables) => new FeatureBody(method, state, variables),
  };
}

/** Applies directives to a test. Gives the first thing that is wrong with them. */
function direct(test: Test, effects: readonly Effect[], position: Position): string | undefined {
  if (effects.length === 0) return undefined;
  let fault: string | undefined;
  for (const { name, onFeature } of effects) {
    const own = onFeature
      ? onFeature(test, position)
      : !position.isOnClass && `@${name} belongs on the class, not on a feature.`;
    fault ??= own || undefined;
  }
  return fault;
}

function classFault(type: Function, spec: Spec): string | undefined {
  if (!isSpecification(type))
    return `${type.name || 'This class'} has a feature, but is no specification, so it would never run. Write \`class ${type.name} extends Specification\`.`;
  const faults = lineage(type).flatMap((each) => effectsOf(each).map(({ onClass }) => onClass?.(spec, each !== type)));
  return faults.find(Boolean) ?? undefined;
}

/** Lists the tests of a class, without reading any data. `undefined` if the class is only a base. */
export function planSpec(definition: Definition): Spec | undefined {
  const { type } = definition;
  const features = [...featuresOf(definition).values()];
  if (definition.outline.abstract || (features.length === 0 && definition.isExtended)) return undefined;
  if (features.length === 0) features.push(withoutFeatures(definition));

  const setupMethods = new SetupMethods(type);
  const spec = newSpec(definition, setupMethods);
  const ofWholeClass = classFault(type, spec);
  const classEffects = lineage(type).flatMap(effectsOf);
  const names = features.map(({ outline }) => outline.name);
  spec.tests = features.map(({ owner, outline }, index) => {
    const { file } = owner.outline;
    const test = newTest(spec, { type, setupMethods, outline }, file);
    const position: Position = { isOnClass: false, features: names, index };
    const inherited = direct(test, classEffects, { isOnClass: true, features: names, index });
    const own = direct(test, featureEffects(owner, outline.name), position);
    const { mistake } = outline;
    const fault = ofWholeClass ?? inherited ?? own;
    const reader = owner.data.get(outline.name);
    if (mistake) refuseTest(test, mistake.message, { file, line: mistake.line, column: mistake.column });
    else if (fault) refuseTest(test, fault);
    else if (reader) test.unread = unreadRows(test, reader, { position, hasLines: file === spec.file });
    return test;
  });
  return spec;
}
