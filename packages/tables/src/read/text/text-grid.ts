import { type DecimalMark, shortNumber } from '../cells/plain-number.js';
import type { Grid } from '../grid/grid.js';
import type { Row } from '../raw-table.js';

/** Where the rows and cells of a text lie. */
export interface Layout {
  /** The start and the end of each cell in turn, inside any quotes. */
  readonly bounds: Int32Array;
  /** For each cell, 1 if it is quoted and doubles a quote. */
  readonly escaped: Uint8Array;
  /** For each row, how many cells come before it. One more entry counts them all. */
  readonly firstCells: Int32Array;
  /** The line on which each row begins. */
  readonly lines: Int32Array;
}

const [SPACE, NO_BREAK_SPACE, EQUALS] = Array.from(' \xA0=', (each) => each.charCodeAt(0));

/** Delimited text, which cuts out a cell only when it is asked for. */
export class TextGrid implements Grid {
  constructor(
    private readonly text: string,
    private readonly layout: Layout,
  ) {}

  get length(): number {
    return this.layout.lines.length;
  }

  lineAt(i: number): number {
    return this.layout.lines[i];
  }

  widthAt(i: number): number {
    return this.layout.firstCells[i + 1] - this.layout.firstCells[i];
  }

  cellAt(i: number, j: number): string | undefined {
    return j < this.widthAt(i) ? this.cut(this.layout.firstCells[i] + j) : undefined;
  }

  numberAt(i: number, j: number, mark: DecimalMark | ''): number | undefined {
    if (j >= this.widthAt(i)) return undefined;
    const { bounds, firstCells } = this.layout;
    const k = firstCells[i] + j;
    return shortNumber(this.text, bounds[2 * k], bounds[2 * k + 1], mark);
  }

  typedAt(): undefined {
    return undefined;
  }

  rowAt(i: number): Row {
    const { firstCells, lines } = this.layout;
    const cells: string[] = [];
    for (let k = firstCells[i]; k < firstCells[i + 1]; k++) cells.push(this.cut(k));
    return { line: lines[i], cells };
  }

  private cut(k: number): string {
    const { text } = this;
    const { bounds, escaped } = this.layout;
    const start = bounds[2 * k];
    const end = bounds[2 * k + 1];
    if (start === end) return '';
    const cell = text.slice(start, end);
    if (escaped[k]) return tidy(cell.replaceAll('""', '"'));
    return isTidyEnd(text.charCodeAt(start)) && isTidyEnd(text.charCodeAt(end - 1))
      ? cell
      : tidy(cell);
  }
}

/** A cell that has such a character at each end needs no tidying. */
const isTidyEnd = (code: number) => code > SPACE && code < NO_BREAK_SPACE && code !== EQUALS;

/** `="007"` is how exports keep a spreadsheet from changing a cell. */
function tidy(cell: string): string {
  const trimmed = cell.trim();
  return trimmed.startsWith('="') ? trimmed.replace(/^="([^"]*)"$/, '$1') : trimmed;
}
