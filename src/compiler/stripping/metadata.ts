/** What tsc writes for a type. Compiling one file at a time, an imported enum or constant arrives as its value. */
function designType(value: unknown): unknown {
  if (value === undefined || typeof value === 'function') return value;
  if (typeof value !== 'object' || value === null || Object.getPrototypeOf(value) !== Object.prototype) return Object;
  const object = value as Record<string, unknown>;
  const isReverse = (key: string): boolean => typeof object[key] === 'string' && object[object[key]] === Number(key);
  const kinds = new Set(Object.keys(object).flatMap((key) => (isReverse(key) ? [] : [typeof object[key]])));
  if (kinds.size !== 1) return Object;
  return kinds.has('string') ? String : kinds.has('number') ? Number : Object;
}

/** The decorator that `emitDecoratorMetadata` adds. It does nothing unless `reflect-metadata` or its like is loaded. */
export function decorateMetadata(key: string, value: unknown): unknown {
  const reflect = Reflect as { metadata?(key: string, value: unknown): unknown };
  return reflect.metadata?.(
    key,
    key === 'design:paramtypes' ? (value as unknown[]).map(designType) : designType(value),
  );
}
