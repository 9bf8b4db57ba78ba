/** A word that a POSIX shell takes as it stands. */
export const quoteWord = (word: string) =>
  /^[\w.:,/@+=-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

/** The line that runs the command with these arguments. */
export const commandLine = (words: readonly string[]): string =>
  ['undula', ...words].map(quoteWord).join(' ');
