import { checkLimit, MOST_ROWS } from '../limits.js';
import { countCharacter } from '../text/count-character.js';

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"?|[[\]{},]/g;

/** Refuses JSON with more cells or rows than the limits, before it is parsed. */
export function checkLengths(text: string): void {
  const commas = countCharacter(text, ',');
  checkLimit('cells', commas);
  if (commas < MOST_ROWS) return;
  const lengths = [1];
  for (const [token] of text.matchAll(TOKEN)) {
    if (token === ',') checkLimit('rows', ++lengths[lengths.length - 1]);
    else if (token === '[' || token === '{') checkLimit('levels of nesting', lengths.push(1) - 1);
    else if ((token === ']' || token === '}') && lengths.length > 1) lengths.pop();
  }
}
