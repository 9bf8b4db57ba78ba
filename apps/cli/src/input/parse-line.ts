import { UndulaError } from '@undula/linalg-core';
import { isRecord } from '@undula/linalg-core/internal/checks';
import { parseJson } from '@undula/tables/internal';
import { LONGEST_LINE } from './lines.js';

/** One line of a batch. */
export interface Line {
  readonly id: string;
  /** The id as JSON. A number keeps its digits, which a double might not. */
  readonly idJson: string;
  /** Its arrays, as a JSON object. */
  readonly columns: string;
}

export function parseLine(line: string | null): Line {
  if (line === null)
    throw new UndulaError('LIMIT_EXCEEDED', `The line is longer than ${LONGEST_LINE} bytes.`);
  let value: unknown;
  try {
    value = parseJson(line.trim());
  } catch (cause) {
    throw new UndulaError('INVALID_FILE', 'The line is not JSON.', { cause });
  }
  if (!isRecord(value) || !['string', 'number'].includes(typeof value.id))
    throw new UndulaError(
      'INVALID_FILE',
      'Each line must be an object with an id and columns, such as {"id": "a", "y": [1, 2, 3]}.',
    );
  const { id } = value;
  const arrays = Object.fromEntries(
    Object.entries(value).filter(([, each]) => Array.isArray(each)),
  );
  const digits = [...line.matchAll(/"id"\s*:\s*(-?[\d.eE+-]+)/g)].find(
    ([, text]) => Number(text) === id,
  )?.[1];
  return {
    id: digits ?? String(id),
    idJson: digits ?? JSON.stringify(id),
    columns: JSON.stringify(arrays, spellInfinity),
  };
}

const spellInfinity = (_: string, item: unknown) =>
  item === Infinity || item === -Infinity ? String(item) : item;
