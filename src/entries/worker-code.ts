export { serve } from '../runner/worker/serve.js';
// With a debugger attached, the main process calls this itself.
export { work } from '../runner/worker/work.js';
