import fc from 'fast-check';
import { Specification, equal, generated } from 'tuvok';
import { library } from './fixtures.js';

/** This file shares the database of `loans.spec.ts`, and none of its rows. */
export class MembersSpec extends Specification {
  async 'a new library has no members'() {
    expect: (await (await library()).members()) === equal([]);
  }

  async 'any name is stored as it is'(name: string) {
    given: 'an empty library, for each name';
    const books = await library();

    when: await books.join(name);

    then: (await books.members()) === equal([name]);

    where: name = generated(fc.string({ unit: 'grapheme' }), { runs: 25 });
  }
}
