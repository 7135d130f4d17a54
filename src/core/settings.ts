import { shared } from './shared.js';

export type ExplainStyle = 'diagram' | 'ranges' | 'plain' | 'none';

export interface ExplainSettings {
  style: ExplainStyle;
  /** The columns that a diagram may take before it becomes the `plain` list. */
  width: number;
  /** `-vv`: cut nothing. */
  full: boolean;
}

/** How failures are explained in this process. The runner sets it once. */
export const settings = shared<ExplainSettings>('settings', () => ({ style: 'diagram', width: 100, full: false }));

/** The milliseconds that a feature may take, unless the user says otherwise. */
export const DEFAULT_TIMEOUT = 5000;
