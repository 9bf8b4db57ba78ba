/** The part of a help page that shows some command lines. */
export function examples(...lines: readonly string[]): string {
  return `\nExamples:\n${lines.map((line) => `  undula ${line}`).join('\n')}`;
}
