import { isCi } from '../../core/ci.js';
import type { PlannedSpec, PlannedTest } from '../../spec/contract.js';
import { ClassRun } from './class-run.js';
import type { HostRunner, HostSuite } from './host.js';

/** The features marked `@only`, and what they depend on. That always comes earlier. */
function focusOf({ tests }: PlannedSpec): Set<string> {
  const features = new Set<string>();
  for (const { only, feature, dependsOn } of isCi(process.env) ? [] : tests.toReversed())
    if (only || features.has(feature)) for (const name of [feature, ...dependsOn]) features.add(name);
  return features;
}

const hasOrder = ({ stepwise, tests }: PlannedSpec): boolean =>
  stepwise || tests.some((test: PlannedTest) => test.dependsOn.length > 0);

export function toSuites(specs: readonly PlannedSpec[], host: HostRunner): HostSuite[] {
  return specs.map((spec) => {
    const run = new ClassRun(spec, host);
    const focus = focusOf(spec);
    return {
      name: spec.title ?? spec.name,
      file: spec.file,
      ordered: hasOrder(spec),
      close: () => run.close(),
      tests: spec.tests.map((test) => ({
        name: test.name,
        focused: focus.has(test.feature),
        run: (control, timeout) => run.run(test, control, timeout),
      })),
    };
  });
}
