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

/** The items of a long array that are put into text at a time. */
const BATCH = 50;

/** The lines of `toJson(value, 2)` in pieces, since the whole may be too long for one text. */
export function* toJsonPieces(value: object): Generator<string> {
  let text = '{';
  for (const [key, item] of Object.entries(value) as [string, unknown][]) {
    const opening = text === '{' ? '' : ',';
    if (!Array.isArray(item) || item.length <= BATCH) {
      const member = toJson({ [key]: item }, 2).slice(1, -2);
      if (member) text += opening + member;
      continue;
    }
    const head = `\n  ${JSON.stringify(key)}: [`;
    text += opening + head;
    for (let from = 0; from < item.length; from += BATCH) {
      const batch = toJson({ [key]: item.slice(from, from + BATCH) }, 2);
      yield text + batch.slice(1 + head.length, -'\n  ]\n}'.length);
      text = ',';
    }
    text = '\n  ]';
  }
  yield `${text}\n}\n`;
}
