/** Node's `console.log` looks for this method. */
const INSPECT = Symbol.for('nodejs.util.inspect.custom');

/** Freezes plain data, through its arrays and objects. Typed arrays cannot be frozen. */
export function deepFreeze<T>(value: T): T {
  if (
    typeof value !== 'object' ||
    value === null ||
    ArrayBuffer.isView(value) ||
    Object.isFrozen(value)
  )
    return value;
  Object.values(value).forEach(deepFreeze);
  return Object.freeze(value);
}

/** Plain, frozen data that prints as the given text. */
export function printsAs<T extends object>(data: T, print: () => string): T {
  return deepFreeze(
    Object.defineProperties(data, { toString: { value: print }, [INSPECT]: { value: print } }),
  );
}
