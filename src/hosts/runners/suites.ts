import { isCi } from '../../core/ci.js';
import type { Spec } from '../../lifecycle/test.js';
import { ClassRun } from './class-run.js';
import type { HostRunner, HostSuite } from './host.js';
import type { HostedFile } from './lifetimes.js';
import { FileSnapshots } from './snapshots/file-snapshots.js';

/** The features marked `@only`, and what they depend on. That always comes earlier. */
function focusOf({ tests }: Spec): Set<string> {
  const features = new Set<string>();
  for (const { isFocused, feature, needs } of isCi(process.env) ? [] : tests.toReversed())
    if (isFocused || features.has(feature)) for (const name of [feature, ...needs]) features.add(name);
  return features;
}

const hasOrder = ({ isSequence, tests }: Spec): boolean => isSequence || tests.some(({ needs }) => needs.length > 0);

export function toSuites(specs: readonly Spec[], host: HostRunner, file: HostedFile): HostSuite[] {
  const snapshots = FileSnapshots.of(file.path, host);
  snapshots.declare(specs);
  return specs.map((spec) => {
    const run = new ClassRun(spec, host, file, snapshots);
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
