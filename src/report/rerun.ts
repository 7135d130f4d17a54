import type { Result } from '../model/report.js';
import { oneLine, withoutCommands } from './safe-text.js';

const printable = (text: string): boolean => withoutCommands(oneLine(text)) === text;

/** `undefined` when no quoting is both printable and read back unchanged by the platform's shells. */
function quote(word: string, platform: string): string | undefined {
  if (!printable(word)) return undefined;
  if (/^[\w./:-]+$/.test(word)) return word;
  if (platform === 'win32') return /["“”„%$`!^&|<>\\]/.test(word) ? undefined : `"${word}"`;
  return `'${word.replaceAll("'", "'\\''")}'`;
}

/** The command for the first of the locations that can be typed. */
export function commandFor(locations: string[], platform: string = process.platform): string | undefined {
  const word = locations.map((location) => quote(location.replace(/^-/, './-'), platform)).find(Boolean);
  return word && `npx tuvok ${word}`;
}

export function rerunCommand({ id, project, name, file, line, seed }: Result, platform?: string): string | undefined {
  const prefix = id.startsWith(`[${project}] `) ? `[${project}] ` : '';
  const command = commandFor([...(name ? [id] : []), `${prefix}${file}:${line}`, `${file}:${line}`], platform);
  return command && seed !== undefined ? `${command} --seed ${seed}` : command;
}
