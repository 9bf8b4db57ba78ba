import { describe } from '@undula/linalg-core/internal/checks';
import { invalidFile } from '../file-errors.js';
import { checkLimit } from '../limits.js';
import { countCharacter } from '../text/count-character.js';

// An open string or comment matches to its end, so that no text is scanned twice.
const TOKEN =
  /("[^"\\\n]*(?:\\.[^"\\\n]*)*"?)(\s*:)?|[[\]{}]|,(?=\s*[\]}])|NaN|-?Infinity|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;

/**
 * Parses JSON as programs and people write it: with NaN and Infinity, comments or a last comma.
 * Nesting is checked first. A repeated key gets a trailing space, where the parser would drop it.
 */
export function parseJson(text: string, firstLine = 1): unknown {
  const open: (Set<string> | undefined)[] = [];
  const strict = text.replace(TOKEN, (token, quoted?: string, colon?: string) => {
    if (quoted !== undefined) {
      if (colon === undefined || open.length === 0) return token;
      const keys = (open[open.length - 1] ??= new Set());
      let key = quoted;
      for (let repeats = 1; keys.has(key); repeats++) {
        if (repeats > 100) throw invalidFile(`An object repeats the key ${describe(quoted)}.`);
        key = `${key.slice(0, -1)} "`;
      }
      keys.add(key);
      return key + colon;
    }
    if (token === '[' || token === '{') checkLimit('levels of nesting', open.push(undefined));
    else if (token === ']' || token === '}') open.pop();
    else if (token === 'NaN') return 'null';
    else if (token.endsWith('Infinity') && !token.startsWith('/'))
      return token.replace('Infinity', '1e999');
    else return token.replace(/[^\n]/g, '');
    return token;
  });
  try {
    return JSON.parse(strict);
  } catch (error) {
    const position = /position (\d+)/.exec(String(error))?.[1];
    const lineAt = (end: number) => firstLine + countCharacter(strict.slice(0, end), '\n');
    const where =
      position || !strict.includes('\n') ? ` at line ${lineAt(Number(position ?? 0))}` : '';
    const reason = (error as Error).message
      .replace(/\s+/g, ' ')
      .replace(/ (in JSON )?at position.*/, '');
    throw invalidFile(`The JSON is not valid${where}: ${reason}.`);
  }
}
