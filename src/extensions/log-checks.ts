import { use } from '../core/plugins.js';
import { ExecutionState } from '../lifecycle/execution-state.js';
import type { Interceptor } from '../lifecycle/interceptor.js';
import type { LoggedCheck } from '../model/report.js';

const MOST_CHECKS = 1000;
const CUT = `… further checks are left out: a feature logs at most ${MOST_CHECKS}`;

/** `--log-checks`: adds the checks that held to each result. */
export const logChecks: Interceptor = {
  phase: 'users',
  aroundAttempt({ setup: { lifetime } }, proceed) {
    const checks: LoggedCheck[] = [];
    lifetime.attach({ checks });
    const stop = use({
      onPass({ source, file, line, explanation }) {
        if (ExecutionState.current()?.setup.lifetime !== lifetime || checks.length > MOST_CHECKS) return;
        checks.push(
          checks.length < MOST_CHECKS
            ? { source, file, line, explanation: explanation() }
            : { source: CUT, file, line, explanation: CUT },
        );
      },
    });
    lifetime.onEnd({ label: '--log-checks', work: stop });
    return proceed();
  },
};
