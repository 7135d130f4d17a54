import type { Cart } from './cart.js';
import { type Region, quote } from './pricing.js';

export interface Customer {
  email: string;
  card: string;
  region: Region;
}

export interface Stock {
  available(isbn: string): number;
  reserve(isbn: string, quantity: number): void;
  release(isbn: string, quantity: number): void;
}

export interface Payments {
  charge(card: string, cents: number): Promise<{ id: string }>;
}

export interface Mailer {
  send(mail: { to: string; subject: string; text: string }): Promise<void>;
}

export class OutOfStock extends Error {}
export class CardDeclined extends Error {}
/** Nothing was charged, so it is safe to ask again. */
export class GatewayBusy extends Error {}

const MOST_TRIES = 3;

export class Checkout {
  constructor(
    private readonly stock: Stock,
    private readonly payments: Payments,
    private readonly mailer: Mailer,
  ) {}

  async pay(cart: Cart, customer: Customer): Promise<{ charge: string; total: number }> {
    if (cart.count === 0) throw new RangeError('The cart is empty');
    const short = cart.lines.find(({ book, quantity }) => this.stock.available(book.isbn) < quantity);
    if (short) throw new OutOfStock(`Too few copies of ${short.book.title}`);

    const { total } = quote(cart, customer.region);
    const charge = await this.whileReserved(cart, () => this.charge(customer.card, total));
    const text = `We charged ${(total / 100).toFixed(2)} to your card.`;
    await this.mailer.send({ to: customer.email, subject: `Your order ${charge.id}`, text });
    return { charge: charge.id, total };
  }

  private async whileReserved<T>(cart: Cart, work: () => Promise<T>): Promise<T> {
    for (const { book, quantity } of cart.lines) this.stock.reserve(book.isbn, quantity);
    try {
      return await work();
    } catch (error) {
      for (const { book, quantity } of cart.lines) this.stock.release(book.isbn, quantity);
      throw error;
    }
  }

  private async charge(card: string, cents: number): Promise<{ id: string }> {
    for (let tries = 1; ; tries++) {
      try {
        return await this.payments.charge(card, cents);
      } catch (error) {
        if (!(error instanceof GatewayBusy) || tries === MOST_TRIES) throw error;
      }
    }
  }
}
