import { type Files, Project } from '../support/project.js';

export const DOMS = ['jsdom', 'happy-dom'];

const REACT = [
  'react',
  'react-dom',
  ...['dom', 'react', 'user-event', 'jest-dom'].map((name) => `@testing-library/${name}`),
];
const NAMES = 'Specification, check, fakeClock, fixture, jestMatchers, matching, mock, notThrown, patch, stepwise';

export const TESTING_LIBRARY = `import { act, configure, fireEvent, render, screen, waitFor } from '@testing-library/react';
  import userEvent from '@testing-library/user-event';
  import { Component, useEffect, useState } from 'react';`;

/** As jQuery does, it listens only where its mark is missing. */
const LIKE_JQUERY = {
  'node_modules/jquery/index.js': `exports.on = (target, heard) => (target.jQuery1 ??= [target.addEventListener('a', heard)]);`,
};

/** A spec file of one class. */
export const file = (members: string, top = '', head = '') =>
  `import { ${NAMES} } from 'tuvok';\nconst sleep = (ms) => new Promise((end) => setTimeout(end, ms));\n${top}\n${head} class S extends Specification {\n${members}\n}\n`;

export const withDom = (environment: string, files: Files, settings = '') =>
  new Project(
    {
      'tuvok.config.js': `export default { environment: '${environment}', workers: 1, ${settings} };`,
      ...LIKE_JQUERY,
      ...files,
    },
    [...REACT, 'rxjs'],
  );

/** The messages of all that failed, and the warnings. Each comes after its feature's name. */
export function faultsIn(project: Project, args: string[] = []) {
  const { results, errors, warnings } = project.report(args);
  if (results.length + errors.length === 0) throw new Error('Nothing ran.');
  return [
    ...results.flatMap(({ name, status, failures }) =>
      status === 'skipped' ? `${name}: skipped` : failures.map(({ message }) => `${name}: ${message}`),
    ),
    ...[...errors, ...warnings].map(({ message }) => message),
  ];
}
