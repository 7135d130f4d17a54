/** Money is in cents throughout. */
export interface Book {
  isbn: string;
  title: string;
  price: number;
}

export interface CartLine {
  book: Book;
  quantity: number;
}

export class Cart {
  readonly lines: CartLine[] = [];

  get count(): number {
    return this.lines.reduce((sum, line) => sum + line.quantity, 0);
  }

  add(book: Book, quantity = 1): this {
    if (!Number.isInteger(quantity) || quantity < 1)
      throw new RangeError(`A quantity is a whole number from 1, not ${quantity}`);
    const line = this.lines.find((each) => each.book.isbn === book.isbn);
    if (line) line.quantity += quantity;
    else this.lines.push({ book, quantity });
    return this;
  }

  remove(isbn: string): void {
    const at = this.lines.findIndex((line) => line.book.isbn === isbn);
    if (at < 0) throw new Error(`${isbn} is not in the cart`);
    this.lines.splice(at, 1);
  }

  subtotal(): number {
    return this.lines.reduce((sum, line) => sum + line.book.price * line.quantity, 0);
  }
}
