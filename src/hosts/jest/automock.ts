const REQUIRED = /\brequire\(\s*(['"])(tuvok(?:\/assert|\/internal\/\w+)?)\1\s*\)/g;
const IMPORTED = /\b(?:from\s*|import\s*\(\s*)(['"])tuvok(?:\/assert|\/internal\/\w+)?\1/;
const STRICT = /^(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*(['"])use strict\1/;

const MOCKED =
  'Jest has automocked Tuvok, so no check could fail. Add "/node_modules/tuvok/" to "unmockedModulePathPatterns" in its configuration.';

/** Jest links an ES module's imports before any of its code can unmock them. */
const REFUSAL =
  'import {done as $tuvokDone} from "tuvok/internal/assert";' +
  `/* istanbul ignore next */if($tuvokDone._isMockFunction)throw new Error(${JSON.stringify(MOCKED)});`;

/** What must run first in transformed code that uses Tuvok: `automock` would replace each check with a function that passes. */
export function againstAutomock(code: string, isModule: boolean | undefined): string | undefined {
  if (isModule) return IMPORTED.test(code) ? REFUSAL : undefined;
  const names = new Set(Array.from(code.matchAll(REQUIRED), (match) => match[2]));
  if (names.size === 0) return undefined;
  const calls = [...names].map((name) => `.deepUnmock("${name}")`).join('');
  // Jest also transforms what runs outside a test, such as `globalSetup`, where `@jest/globals` throws.
  return `${STRICT.test(code) ? '"use strict";' : ''}/* istanbul ignore next */try{require("@jest/globals").jest${calls}}catch{}`;
}
