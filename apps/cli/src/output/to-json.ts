/** JSON at full precision. A missing number is null, and an infinite one is the text "Infinity" or "-Infinity". */
export function toJson(value: object, indent?: number): string {
  return JSON.stringify(
    value,
    (_, item: unknown) =>
      item instanceof Float64Array
        ? [...item]
        : item === Infinity || item === -Infinity
          ? String(item)
          : item,
    indent,
  );
}
