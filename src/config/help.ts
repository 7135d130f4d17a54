import { REPORTER_NAMES } from '../report/formats.js';
import { FLAGS, type Flag } from './flags.js';

function line({ name, short, value, optionalValue, help }: Flag): string {
  const usage = `${short ? `-${short}, ` : ''}--${name}${value ? ` ${value}` : optionalValue ? `[=${optionalValue}]` : ''}`;
  return `  ${usage.padEnd(24)}${help}`;
}

const section = (title: string): string =>
  [title, ...FLAGS.filter(({ group }) => group === title).map(line)].join('\n');

export const help = (): string => `Usage: tuvok [LOCATION…] [FLAGS]
       tuvok merge REPORT.json… [--reporter NAME[=FILE]]
       tuvok init
       tuvok --help | --version

A location is a folder, a file, file:line, file::Spec or file::Spec::feature.
With none, every *.spec.* and *_spec.* file under this folder runs.

${[...new Set(FLAGS.map(({ group }) => group))].map(section).join('\n\n')}

Reporters: ${REPORTER_NAMES.join(', ')}.
tuvok.config.ts takes the same settings in camelCase. Flags win.
Exit code: 0 when nothing failed, 1 when something did, 2 for a wrong call or
when nothing was found to run.
`;
