import { hash as digest } from 'node:crypto';

export const hash = (content: string | Uint8Array): string => digest('sha1', content as string, 'hex');
