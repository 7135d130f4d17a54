/**
 * The constructor that tsc would emit for a type. Each file is compiled alone, so an imported enum arrives here as its
 * object, and is turned into `String` or `Number`.
 */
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
