import { serve } from '../runner/worker/serve.js';

export { work } from '../runner/worker/work.js';

// With a debugger attached, the main process loads this file and calls `work` itself.
if (require.main === module) serve();
