import { checkLimit } from '../limits.js';
import { TYPE } from './r-object.js';
import type { RStream } from './r-stream.js';

const WITH_ATTRIBUTES: number[] = [TYPE.callWithAttributes, TYPE.pairlistWithAttributes];
const CELLS: number[] = [TYPE.call, TYPE.pairlist, ...WITH_ATTRIBUTES];

/** Reads past a compiled function, which a saved workspace may hold beside its data. */
export function skipBytecode(
  stream: RStream,
  readItem: (depth: number) => unknown,
  depth: number,
): void {
  const skipLanguage = (first: number, level: number): void => {
    checkLimit('levels of nesting', level);
    for (let type = first; ; type = stream.integer()) {
      if (type === TYPE.repeatReference) return void stream.integer();
      if (type === TYPE.repeatDefinition) {
        stream.integer();
        type = stream.integer();
      }
      if (!CELLS.includes(type)) return void readItem(level);
      if (WITH_ATTRIBUTES.includes(type)) readItem(level);
      readItem(level);
      skipLanguage(stream.integer(), level + 1);
    }
  };
  const skipCode = (level: number): void => {
    readItem(level);
    for (let constants = stream.expect(stream.integer()); constants > 0; constants--) {
      const type = stream.integer();
      if (type === TYPE.bytecode) skipCode(level + 1);
      else skipLanguage(type, level + 1);
    }
  };
  // The size of a table of shared calls.
  stream.integer();
  skipCode(depth);
}
