const BLOCK = 2 ** 16;

/** Text whose lines all end with a line feed. It goes by blocks, since replacing all at once holds a piece for every line. */
export function unifyNewlines(text: string): string {
  if (!text.includes('\r')) return text;
  const blocks: string[] = [];
  for (let start = 0; start < text.length;) {
    const end = text.indexOf('\n', start + BLOCK) + 1 || text.length;
    blocks.push(
      text
        .slice(start, end)
        .split(/\r\r\n|\r\n?/)
        .join('\n'),
    );
    start = end;
  }
  return blocks.join('');
}
