/** The keys of `T` that hold a function or a class. */
export type MethodKey<T> = { [K in keyof T]-?: NonNullable<T[K]> extends Function ? K : never }[keyof T];
