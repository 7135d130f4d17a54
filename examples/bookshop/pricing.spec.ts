import { Specification, each, equal, table, title, verifyAll } from 'tuvok';
import { DRACULA, EMMA } from './books.js';
import { Cart } from './cart.js';
import { type Region, discountPercent, quote, shipping } from './pricing.js';

/**
 * Larger orders earn a discount, and free shipping within Europe.
 * All amounts are in cents.
 */
@title('Prices')
export class PricingSpec extends Specification {
  'an order of #books earns #percent% off'(books: number, percent: number) {
    expect: discountPercent(books) === percent;

    where: table`
      books || percent
      1     || 0
      2     || 0
      3     || 5
      9     || 5
      10    || 10
    `;
  }

  'shipping goods worth #goods to #region costs #fee'(region: Region, goods: number, fee: number) {
    expect: shipping(region, goods) === fee;

    where: table`
      region   | goods  || fee
      'home'   | 2999   || 300
      'home'   | 3000   || 0
      'europe' | 5999   || 800
      'europe' | 6000   || 0
      'world'  | 100000 || 1500
    `;
  }

  'a quote lists its parts'() {
    given: 'three books for 30.00';
    const cart = new Cart().add(EMMA, 2).add(DRACULA);

    expect: 'the discount to take the order below the limit for free shipping';
    quote(cart, 'home') === equal({ subtotal: 3000, discount: 150, shipping: 300, total: 3150 });
  }

  'a quote for #copies × Emma to #region is in whole cents, and adds up'(region: Region, copies: number) {
    when: 'the order is priced';
    const price = quote(new Cart().add(EMMA, copies), region);

    then: verifyAll(() => {
      Object.values(price).every((amount) => Number.isInteger(amount));
      price.total === price.subtotal - price.discount + price.shipping;
    });

    where: region = each<Region>(['home', 'world']);
    combined: copies = each([1, 7]);
  }
}
