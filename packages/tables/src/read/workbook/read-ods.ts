import { unsupported } from '../file-errors.js';
import { checkBytes, checkLimit } from '../limits.js';
import type { Cell, RawTable } from '../raw-table.js';
import type { Settings } from '../read-options.js';
import type { Archive } from '../zip/open-zip.js';
import { fromIso } from './from-iso.js';
import { readSheet, type Sheet } from './read-sheet.js';
import { scanXml } from './scan-xml.js';
import { SheetGrid } from './sheet-grid.js';

type Attribute = (name: string) => string | undefined;

/** A cell with content, which stands for a block of equal ones. */
interface Block {
  readonly row: number;
  readonly column: number;
  readonly height: number;
  readonly width: number;
  readonly attribute: Attribute;
  text: string;
}

/** Comments and drawings have paragraphs too, and may have tables. */
const ASIDE = /^(annotation|frame|shapes|custom-shape|dde-links|tracked-changes)$/;
const countIn = (text: string | undefined) => Math.max(1, Math.floor(Number(text)) || 1);

/** Reads one sheet of an OpenDocument workbook. */
export function readOds(archive: Archive, settings: Settings): RawTable {
  const part = (path: string) => archive.get(path)?.() ?? new Uint8Array();
  if (new TextDecoder().decode(part('META-INF/manifest.xml')).includes('encryption-data')) {
    throw unsupported('The workbook has a password', 'Save it without one');
  }
  const sheets: Sheet[] = [];
  const hiddenStyles = new Set<string | undefined>();
  let blocks: Block[] = [];
  let cell: Block | undefined;
  let style: string | undefined;
  let [row, column, height, asides, paragraphs, spaces, isInParagraph] = [0, 0, 1, 0, 0, 0, false];
  scanXml(part('content.xml'), {
    open(name, attribute) {
      if (ASIDE.test(name)) asides++;
      if (asides > 0) return;
      if (name === 'style') style = attribute('name');
      else if (name === 'table-properties' && attribute('display') === 'false')
        hiddenStyles.add(style);
      else if (name === 'table') {
        const own: Block[] = (blocks = []);
        const hidden = hiddenStyles.has(attribute('style-name'));
        sheets.push({ name: attribute('name') ?? '', hidden, read: () => toGrid(own) });
        row = 0;
      } else if (name === 'table-row')
        [column, height] = [0, countIn(attribute('number-rows-repeated'))];
      else if (name.endsWith('table-cell')) {
        const width = countIn(attribute('number-columns-repeated'));
        cell = { row, column, height, width, attribute, text: '' };
        column += width;
        paragraphs = 0;
      } else if (cell && name === 'p') {
        isInParagraph = true;
        if (paragraphs++ > 0) cell.text += '\n';
      } else if (cell && name === 's') {
        const count = countIn(attribute('c'));
        checkBytes('The decompressed file', (spaces += count), settings.maxBytes);
        cell.text += ' '.repeat(count);
      } else if (cell && (name === 'tab' || name === 'line-break'))
        cell.text += name === 'tab' ? '\t' : '\n';
    },
    text(text) {
      if (cell && isInParagraph && asides === 0) cell.text += text;
    },
    close(name) {
      if (ASIDE.test(name)) asides--;
      if (asides > 0) return;
      if (name === 'p') isInParagraph = false;
      else if (name === 'table-row') row += height;
      else if (cell && name.endsWith('table-cell')) {
        if (cell.text || (cell.attribute('value-type') ?? cell.attribute('formula'))) {
          checkLimit('cells', blocks.push(cell));
        }
        cell = undefined;
      }
    },
  });
  return readSheet(sheets, settings);
}

function toGrid(blocks: readonly Block[]): SheetGrid {
  const grid = new SheetGrid();
  for (const block of blocks) {
    const { row, column, height, width, attribute, text } = block;
    const cell = toCell(block);
    if (cell === '' && attribute('value-type')) continue;
    const typed =
      typeof cell === 'number' && /^[\d.]+$/.test(text) && Number(text) === cell ? text : undefined;
    grid.reach(row + height - 1, column + width - 1);
    for (let i = row; i < row + height; i++) {
      for (let j = column; j < column + width; j++) {
        if (cell === '') grid.setUncomputed(i, j);
        else grid.set(i, j, cell, typed);
      }
    }
    const [down, across] = ['rows', 'columns'].map((way) =>
      countIn(attribute(`number-${way}-spanned`)),
    );
    if (down * across > 1)
      grid.merge({ top: row, left: column, bottom: row + down - 1, right: column + across - 1 });
  }
  return grid;
}

function toCell({ attribute, text }: Block): Cell {
  const type = attribute('value-type');
  // Calc stores an error as the number 0 or as empty text, and only shows what it is.
  if (attribute('formula') && /^(#[A-Z/0]+[!?]?|Err:\d+)$/.test(text)) return text;
  if (type === 'date' || type === 'time') return fromIso(attribute(`${type}-value`) ?? text);
  if (type === 'boolean') return /^(true|1)$/i.test(attribute('boolean-value') ?? '');
  // Calc turns the booleans of other formats into these formulas, with a number for the result.
  const constant = /^of:=(TRUE|FALSE)\(\)$/.exec(attribute('formula') ?? '');
  if (constant) return constant[1] === 'TRUE';
  if (type === undefined || type === 'string') return text || (attribute('string-value') ?? '');
  const value = Number(attribute('value'));
  return Number.isNaN(value) ? text : value;
}
