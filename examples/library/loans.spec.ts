import { Specification, equal, like, thrown } from 'tuvok';
import { ada, library } from './fixtures.js';

/** Loans are kept in PostgreSQL. */
export class LoansSpec extends Specification {
  async 'a loan is listed under its member'() {
    given: 'a member';
    const [books, member] = [await library(), await ada()];

    when: await books.lend('Emma', member);

    then: (await books.loansOf(member)) === equal(['Emma']);
  }

  async 'a book that is out cannot be lent again'() {
    given: 'a book that Ada has';
    const books = await library();
    await books.lend('Emma', await ada());

    when: await books.lend('Emma', await books.join('Grace'));

    then: thrown(like({ constraint: 'loans_pkey' }));
  }

  async 'a fourth loan is refused'() {
    given: 'a member with three books';
    const [books, member] = [await library(), await ada()];
    for (const title of ['Emma', 'Ivanhoe', 'Ulysses']) await books.lend(title, member);

    when: await books.lend('Walden', member);

    then: thrown(RangeError, 'Too many loans');
  }
}
