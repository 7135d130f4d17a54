import { PGlite } from '@electric-sql/pglite';
import { autoCleanup, fixture } from 'tuvok';
import { Library, SCHEMA } from './loans.js';

/** PostgreSQL takes seconds to start, so each worker starts it once. */
const database = fixture(
  async () => {
    const postgres = autoCleanup(await PGlite.create());
    await postgres.exec(SCHEMA);
    return postgres;
  },
  { scope: 'worker', timeout: 60_000 },
);

/** Each feature works in a transaction that is rolled back, and so finds the tables empty. */
const transaction = fixture(async () => {
  const postgres = await database();
  await postgres.exec('begin');
  return autoCleanup(postgres, () => postgres.exec('rollback'));
});

export const library = fixture(async () => new Library(await transaction()));

/** The id of a member. */
export const ada = fixture(async () => (await library()).join('Ada'));
