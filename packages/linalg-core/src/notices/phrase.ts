/** A message in parts. Each front end writes the times and the arguments in its own words. */
export type Phrase = readonly PhrasePart[];
export type PhrasePart = string | { readonly time: number } | { readonly argument: string };

/** A message, which needs parts only if it names a time or an argument. */
export type Message = string | Phrase;

export const toPhrase = (text: Message): Phrase => (typeof text === 'string' ? [text] : text);

/** A time, counted from 0: "time 12" in the library, and its date where that is known. */
export const atTime = (time: number): Phrase => [{ time }];

/** The argument that an error refuses: an option in the library, and a flag in the command. */
export const argument = (name: string): Phrase => [{ argument: name }];

/** A template whose times and arguments stay data. */
export function phrase(
  strings: TemplateStringsArray,
  ...values: readonly (Message | number)[]
): Phrase {
  return strings
    .flatMap((text, i) => {
      const value = values.at(i) ?? '';
      return [text, ...toPhrase(typeof value === 'number' ? String(value) : value)];
    })
    .filter((part) => part !== '');
}

/** "a", "a and b", "a, b and c"; and beyond `most` of them, "a, b and 3 more". */
export function listPhrases(items: readonly Message[], most = 6): Phrase {
  const shown =
    items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  return shown.flatMap(
    (item, i) => phrase`${i === 0 ? '' : i < shown.length - 1 ? ', ' : ' and '}${item}`,
  );
}
