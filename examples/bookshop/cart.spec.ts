import { Specification, each, equal, like, old, thrown, title } from 'tuvok';
import { DRACULA, EMMA } from './books.js';
import { Cart } from './cart.js';

/** A cart has one line for each title, however often that title is added. */
@title('The shopping cart')
export class CartSpec extends Specification {
  // Each feature gets its own instance of the class, and so its own cart.
  cart = new Cart();

  'starts empty'() {
    expect: this.cart.count === 0;
    this.cart.subtotal() === 0;
  }

  'adds up its lines'() {
    when: 'two titles are added';
    this.cart.add(EMMA, 2).add(DRACULA);

    then: 'every copy is counted and priced';
    this.cart.count === 3;
    this.cart.subtotal() === 2 * EMMA.price + DRACULA.price;
  }

  'keeps copies of one title on one line'() {
    given: 'a cart that holds a book';
    this.cart.add(EMMA);

    when: 'the same book is added again';
    this.cart.add(EMMA, 2);

    then: 'its line grows, and no other appears';
    this.cart.lines[0] === like({ book: { title: 'Emma' }, quantity: 3 });
    this.cart.lines.length === old(this.cart.lines.length);
  }

  'removes a title with all its copies'() {
    given: this.cart.add(EMMA, 2).add(DRACULA);
    const rest = [{ book: DRACULA, quantity: 1 }];

    when: this.cart.remove(EMMA.isbn);
    then: this.cart.lines === equal(rest);
  }

  'refuses a quantity of #quantity'(quantity: number) {
    when: this.cart.add(EMMA, quantity);

    then: thrown(RangeError, 'whole number');
    this.cart.count === 0;

    where: quantity = each([0, -1, 1.5, NaN]);
  }
}
