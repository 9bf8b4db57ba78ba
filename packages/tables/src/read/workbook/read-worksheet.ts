import { checkLimit } from '../limits.js';
import type { Cell } from '../raw-table.js';
import { fromIso } from './from-iso.js';
import type { NumberFormat } from './number-format.js';
import { RichText } from './rich-text.js';
import { scanXml } from './scan-xml.js';
import { SheetGrid } from './sheet-grid.js';

/** The cells of one xlsx sheet. If the workbook `isStale`, formulas that all give 0 have never been worked out. */
export function readWorksheet(
  xml: Uint8Array,
  strings: readonly string[],
  formats: readonly (NumberFormat | undefined)[],
  isStale: boolean,
): SheetGrid {
  const zeros: [row: number, column: number][] = [];
  let hasResults = false;
  const grid = new SheetGrid();
  const rich = new RichText();
  let [row, column, type, style, isFormula, hasValue] = [-1, -1, 'n', 0, false, false];

  const toCell = (text: string): [Cell, string?] => {
    if (type === 'b') return [/^\s*(1|true)\s*$/i.test(text)];
    if (type === 'd') return [fromIso(text)];
    // An error such as #DIV/0! stays text, so that it is a bad cell and not an empty one.
    if (type !== 'n' && type !== 's') return [text];
    const value = Number(text);
    if (type === 'n') return Number.isNaN(value) ? [text] : (formats[style]?.(value) ?? [value]);
    if (value in strings) return [strings[value]];
    throw new RangeError('A cell refers to no string.');
  };

  scanXml(xml, {
    open(name, attribute) {
      rich.open(name);
      if (name === 'c') {
        // A row or a cell with no address follows the one before.
        const address = attribute('r');
        [row, column] = address ? locate(address) : [Math.max(row, 0), column + 1];
        [type, style] = [attribute('t') ?? 'n', Number(attribute('s') ?? 0)];
        isFormula = hasValue = false;
        rich.take();
      } else if (name === 'v' || name === 'is') hasValue = true;
      else if (name === 'f') isFormula = true;
      else if (name === 'row') {
        const address = attribute('r');
        [row, column] = [address ? locate(`A${address}`)[0] : row + 1, -1];
        checkLimit('rows', row);
      } else if (name === 'mergeCell') {
        const corners = (attribute('ref') ?? '').split(':').map(locate);
        const [[top, left], [bottom, right]] = [corners[0], corners[corners.length - 1]];
        grid.merge({ top, left, bottom, right });
      }
    },
    text: (text) => rich.add(text),
    close(name) {
      rich.close(name);
      if (name !== 'c') return;
      const text = rich.take();
      if (isFormula && text === '0') zeros.push([row, column]);
      else if (isFormula && text !== '') hasResults = true;
      if (text.trim() !== '') grid.set(row, column, ...toCell(text));
      // Empty text is a result too.
      else if (isFormula && !(hasValue && /str/i.test(type))) grid.setUncomputed(row, column);
    },
  });
  if (isStale && !(hasResults as boolean)) for (const place of zeros) grid.setUncomputed(...place);
  return grid;
}

/** The row and column, from 0, of an address such as B5. */
function locate(address: string): [number, number] {
  const match = /^\$?([A-Z]+)\$?([1-9]\d*)$/i.exec(address);
  if (!match) throw new SyntaxError('A cell has a bad address.');
  let column = 0;
  for (const letter of match[1].toUpperCase()) column = 26 * column + letter.charCodeAt(0) - 64;
  return [Number(match[2]) - 1, column - 1];
}
