const REQUIRED = /\brequire\(\s*(['"])(tuvok(?:\/assert|\/internal\/\w+)?)\1\s*\)/g;
const IMPORTED = /\b(?:from\s*|import\s*\(\s*)(['"])tuvok(?:\/assert|\/internal\/\w+)?\1/;
const STRICT = /^(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*(['"])use strict\1/;

const MOCKED =
  'Jest has automocked Tuvok, so no check could fail. Add "/node_modules/tuvok/" to "unmockedModulePathPatterns" in its configuration.';

/** An ES module cannot unmock Tuvok, since Jest links its imports before its code runs. It throws instead. */
const REFUSAL =
  'import {done as $tuvokDone} from "tuvok/internal/assert";' +
  `/* istanbul ignore next */if($tuvokDone._isMockFunction)throw new Error(${JSON.stringify(MOCKED)});`;

/**
 * Code to run first in a file that uses Tuvok. Jest's `automock` would otherwise replace each check with one that
 * passes.
 */
export function againstAutomock(code: string, isModule: boolean | undefined): string | undefined {
  if (isModule) return IMPORTED.test(code) ? REFUSAL : undefined;
  const names = new Set(Array.from(code.matchAll(REQUIRED), (match) => match[2]));
  if (names.size === 0) return undefined;
  const calls = [...names].map((name) => `.deepUnmock("${name}")`).join('');
  // Jest also transforms what runs outside a test, such as `globalSetup`, where `@jest/globals` throws.
  return `${STRICT.test(code) ? '"use strict";' : ''}/* istanbul ignore next */try{require("@jest/globals").jest${calls}}catch{}`;
}
