import type { Cart } from './cart.js';

export type Region = 'home' | 'europe' | 'world';

export interface Quote {
  subtotal: number;
  discount: number;
  shipping: number;
  total: number;
}

const SHIPPING: Record<Region, { fee: number; freeFrom: number }> = {
  home: { fee: 300, freeFrom: 3000 },
  europe: { fee: 800, freeFrom: 6000 },
  world: { fee: 1500, freeFrom: Infinity },
};

export function discountPercent(books: number): number {
  if (books >= 10) return 10;
  return books >= 3 ? 5 : 0;
}

export function shipping(region: Region, goods: number): number {
  const { fee, freeFrom } = SHIPPING[region];
  return goods >= freeFrom ? 0 : fee;
}

export function quote(cart: Cart, region: Region): Quote {
  const subtotal = cart.subtotal();
  const discount = Math.round((subtotal * discountPercent(cart.count)) / 100);
  const fee = shipping(region, subtotal - discount);
  return { subtotal, discount, shipping: fee, total: subtotal - discount + fee };
}
