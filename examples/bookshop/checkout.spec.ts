import { Specification, _, containing, equal, like, mock, rejects, resolves, thrown, title } from 'tuvok';
import { DRACULA, EMMA } from './books.js';
import { Cart } from './cart.js';
import { CardDeclined, Checkout, GatewayBusy, OutOfStock } from './checkout.js';
import type { Customer, Mailer, Payments, Stock } from './checkout.js';

const ADA: Customer = { email: 'ada@example.com', card: 'card_ada', region: 'home' };

/** Checkout reserves the books, charges the card and mails a receipt. Nobody pays for what cannot be sent. */
@title('Checking out')
export class CheckoutSpec extends Specification {
  stock = mock<Stock>();
  payments = mock<Payments>();
  mailer = mock<Mailer>();
  checkout = new Checkout(this.stock, this.payments, this.mailer);
  cart = new Cart().add(EMMA, 2);

  setup() {
    this.stock.available(_) >> 10;
    this.payments.charge(_, _) >> resolves({ id: 'ch_1' });
  }

  async 'charges the card once, for the books and the shipping'() {
    when: 'Ada pays for two books';
    const receipt = await this.checkout.pay(this.cart, ADA);

    then: 1 * this.payments.charge('card_ada', 2100);
    receipt === equal({ charge: 'ch_1', total: 2100 });
  }

  async 'reserves, then charges, then mails'() {
    when: await this.checkout.pay(this.cart, ADA);

    then: 1 * this.stock.reserve(EMMA.isbn, 2);
    then: 1 * this.payments.charge(_, _);
    then: 1 * this.mailer.send(like({ to: ADA.email, text: containing('21.00') }));
  }

  async 'touches nothing when a title is sold out'() {
    given: 'a cart with a title that has no copies left';
    this.cart.add(DRACULA);
    this.stock.available(DRACULA.isbn) >> 0;

    when: await this.checkout.pay(this.cart, ADA);

    then: thrown(OutOfStock, 'Dracula');
    and: 'the stock was only asked';
    _ * this.stock.available(_);
    0 * _;
  }

  async 'puts the books back when the card is declined'() {
    when: await this.checkout.pay(this.cart, ADA);

    then: thrown(CardDeclined);
    (1 * this.payments.charge(_, _)) >> rejects(new CardDeclined());
    1 * this.stock.release(EMMA.isbn, 2);
    0 * this.mailer._;
  }

  async 'asks a busy gateway again'() {
    given: 'a gateway that is busy at first';
    (this.payments.charge(_, _) >> rejects(new GatewayBusy())) >> resolves({ id: 'ch_2' });

    when: 'Ada pays';
    const receipt = await this.checkout.pay(this.cart, ADA);

    then: 2 * this.payments.charge('card_ada', 2100);
    receipt.charge === 'ch_2';
  }

  async 'gives up on the gateway after three tries'() {
    when: await this.checkout.pay(this.cart, ADA);

    then: thrown(GatewayBusy);
    (3 * this.payments.charge(_, _)) >> rejects(new GatewayBusy());
  }
}
