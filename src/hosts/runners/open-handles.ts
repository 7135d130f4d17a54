import { createHook } from 'node:async_hooks';
import { real } from '../../core/timers.js';
import { ExecutionState } from '../../lifecycle/execution-state.js';
import { isWider } from '../../lifecycle/lifetime.js';

const [LINGER, STEP] = [1000, 5];
const KINDS = new Set(['Timeout', 'Immediate', 'TCPWRAP', 'PROCESSWRAP']);

interface Handle {
  hasRef?(): boolean;
  /** Of a timer that has fired or was cleared. A `destroy` hook would tell too, but slows every promise. */
  _destroyed?: boolean;
}

const isOpen = (handle: Handle): boolean => !handle._destroyed && Boolean(handle.hasRef?.());

/** A request to the file system or the resolver is soon over, whoever made it. */
const hasRequests = (): boolean => process.getActiveResourcesInfo().some((kind) => /Req/.test(kind));

/** The work that features or fixtures leave running. A runner may end the process before a check in it has failed. */
export class OpenHandles {
  private handles: Handle[] = [];
  private readonly hook = createHook({
    init: (_id, kind, _trigger, handle) => {
      const lifetime = KINDS.has(kind) && ExecutionState.current()?.setup.lifetime;
      if (lifetime && isWider(lifetime.kind, 'spec') === (this.of === 'files')) this.handles.push(handle);
    },
  });

  /**
   * What a fixture of a file or the worker opens is meant to outlast a class, so it is waited for apart, at the end.
   */
  constructor(private readonly of: 'class' | 'files') {}

  /** Called before the code that may open some. */
  watch(): void {
    this.handles = this.handles.filter(isOpen);
    this.hook.enable();
  }

  /** Returns as soon as nothing is pending. */
  async linger(): Promise<void> {
    const end = this.of === 'class' || this.handles.length > 0 ? real.now() + LINGER : 0;
    while ((this.handles.some(isOpen) || hasRequests()) && real.now() < end)
      await new Promise((wake) => real.setTimeout(wake, STEP));
    this.hook.disable();
    this.handles = [];
  }
}
