import { execFileSync } from 'node:child_process';
import { Specification, each, table } from 'tuvok';
import { rerunCommand } from '../../src/report/rerun.js';
import { failed } from './fixtures.js';

export class RerunSpec extends Specification {
  'the command on #platform for #name'(platform: string, name: string, file: string, command: string | undefined) {
    expect: rerunCommand(failed(name, { file, spec: 'S' }), platform) === command;
    where: table`
      platform | name        | file    || command
      'linux'  | 'adds'      | 'a.ts'  || 'npx tuvok a.ts::S::adds'
      'linux'  | "it's"      | 'a.ts'  || ${`npx tuvok 'a.ts::S::it'\\''s'`}
      'linux'  | 'a\nb'      | 'a.ts'  || 'npx tuvok a.ts:7'
      'linux'  | '##[error]' | 'a.ts'  || 'npx tuvok a.ts:7'
      'linux'  | ''          | 'a.ts'  || 'npx tuvok a.ts:7'
      'linux'  | 'dashes'    | '-a.ts' || 'npx tuvok ./-a.ts::S::dashes'
      'linux'  | 'no way'    | 'a\n'   || undefined
      'win32'  | "it's"      | 'a.ts'  || ${`npx tuvok "a.ts::S::it's"`}
      'win32'  | '100%'      | 'a.ts'  || 'npx tuvok a.ts:7'
    `;
  }

  'a shell reads back #name'(name: string) {
    const result = failed(name);
    const script = `npx() { printf '%s|%s' "$#" "$2"; }; ${rerunCommand(result, 'linux')}`;
    expect: execFileSync('sh', ['-c', script], { encoding: 'utf8' }) === `2|${result.id}`;
    where: name = each(["''", '$(echo a) `echo b` $HOME', '* ? [a] ~ ! #1; a && b', '"\\', 'café 日本']);
  }
}
