const MARK = '\0#';
// Strings and comments are matched too, so that the digits in them are passed over.
const TOKEN =
  /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)|(?<![\w.+-])(-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?)(?![\w.])/g;

/** Wraps in marked strings the numbers that parsing would respell, such as 1.10 or a long id. */
export function markNumbers(json: string): string {
  return json.replace(TOKEN, (token, number?: string) =>
    number === undefined || String(Number(number)) === number ? token : `"\\u0000#${number}"`,
  );
}

/** How a marked number was typed. */
export function typedSpelling(item: unknown): string | undefined {
  if (typeof item !== 'string' || !item.startsWith(MARK)) return undefined;
  const spelling = item.slice(MARK.length);
  return Number.isNaN(Number(spelling)) ? undefined : spelling;
}
