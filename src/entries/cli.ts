export { launch } from '../cli/launch.js';
