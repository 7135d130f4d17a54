import { register } from '../hosts/node/register.js';

register(new URL('register-hooks.js', import.meta.url));
