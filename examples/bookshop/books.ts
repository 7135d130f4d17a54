import type { Book } from './cart.js';

export const EMMA: Book = { isbn: '978-0-00-000001-9', title: 'Emma', price: 900 };
export const DRACULA: Book = { isbn: '978-0-00-000002-6', title: 'Dracula', price: 1200 };
