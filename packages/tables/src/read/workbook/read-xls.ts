import * as sheetjs from '@e965/xlsx';
import { unsupported } from '../file-errors.js';
import type { RawTable } from '../raw-table.js';
import type { Settings } from '../read-options.js';
import { type DateSystem, numberFormat, type NumberFormat } from './number-format.js';
import { readSheet } from './read-sheet.js';
import { SheetGrid } from './sheet-grid.js';

/** The library leaves its reader of compound files without types. */
const { CFB, parse_xlscfb: parse } = sheetjs as unknown as {
  CFB: {
    read(bytes: Uint8Array, options: { type: 'buffer' }): object;
    find(container: object, path: string): { content: Uint8Array | number[] } | null;
  };
  parse_xlscfb: (container: object, options: sheetjs.ParsingOptions) => sheetjs.WorkBook;
};

const [BEGIN, END, PASSWORD, LINK, LINK_TIP] = [0x809, 0x0a, 0x2f, 0x1b8, 0x800];
const ERRORS: Record<number, string | undefined> = {
  7: '#DIV/0!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
  42: '#N/A',
};

/** Reads one sheet of a workbook in the binary format of Excel 95 to 2003. */
export function readXls(bytes: Uint8Array, settings: Settings): RawTable {
  // A copy, since the library adds methods to what it is given.
  const container = CFB.read(new Uint8Array(bytes), { type: 'buffer' });
  if (CFB.find(container, '/EncryptedPackage')) throw locked();
  const stream = CFB.find(container, '/Workbook') ?? CFB.find(container, '/Book');
  if (!stream)
    throw unsupported(
      'The file is an Office document other than a workbook',
      'Save the table as xlsx or CSV',
    );
  checkRecords(stream.content);
  const book = parse(container, { cellNF: true, cellText: false, cellFormula: false });
  const system = book.Workbook?.WBProps?.date1904 ? '1904' : '1900';
  const sheets = book.SheetNames.map((name, i) => ({
    name,
    hidden: Boolean(book.Workbook?.Sheets?.[i]?.Hidden),
    read:
      book.Sheets[name]['!type'] === 'chart' ? undefined : () => toGrid(book.Sheets[name], system),
  }));
  return readSheet(sheets, settings);
}

const locked = () => unsupported('The workbook has a password', 'Save it without one');

/** Refuses a password, and empties each link's range, of which the library would visit every cell. */
function checkRecords(stream: Uint8Array | number[]): void {
  const u16 = (at: number) => stream[at] + 256 * stream[at + 1];
  let depth = 0;
  for (let at = 0; at + 4 <= stream.length; at += 4 + u16(at + 2)) {
    const type = u16(at);
    depth += Number(type === BEGIN) - Number(type === END && depth > 0);
    if (type === PASSWORD) throw locked();
    const range = at + (type === LINK ? 4 : 6);
    if (type === LINK || type === LINK_TIP) stream.fill(0, range, range + 8);
  }
  // The library would give the cells that it found so far.
  if (depth > 0) throw new RangeError('A sheet has no end.');
}

function toGrid(sheet: sheetjs.WorkSheet, system: DateSystem): SheetGrid {
  const grid = new SheetGrid();
  const formats = new Map<string | number, NumberFormat>();
  for (const address of Object.keys(sheet)) {
    if (address.startsWith('!')) continue;
    const { t: type, v: value, z: code = 0 } = sheet[address] as sheetjs.CellObject;
    const { r, c } = sheetjs.utils.decode_cell(address);
    if (type === 'e') grid.set(r, c, ERRORS[Number(value)] ?? '#VALUE!');
    else if (typeof value === 'string' || typeof value === 'boolean') grid.set(r, c, value);
    else if (typeof value === 'number' && !Number.isNaN(value)) {
      const format = formats.get(code) ?? numberFormat(code, system);
      formats.set(code, format);
      grid.set(r, c, ...format(value));
    }
  }
  for (const { s, e } of sheet['!merges'] ?? [])
    grid.merge({ top: s.r, left: s.c, bottom: e.r, right: e.c });
  return grid;
}
