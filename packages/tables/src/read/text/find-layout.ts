import { invalidFile } from '../file-errors.js';
import { checkLimit } from '../limits.js';
import { countCharacter } from './count-character.js';
import type { Layout } from './text-grid.js';

export interface SplitOptions {
  /** Whether a stray quote is part of its cell, as it must be in a sample that may end anywhere. */
  readonly lenient?: boolean;
  readonly transpose?: boolean;
}

const QUOTE = '"'.charCodeAt(0);
const NEWLINE = '\n'.charCodeAt(0);

/** Finds the cells of CSV, as RFC 4180 has them. Spaces may follow a closing quote. */
export function findLayout(text: string, separator: string, options: SplitOptions): Layout {
  const separators = countCharacter(text, separator);
  checkLimit('cells', separators);
  const scanner = new Scanner(text, separator.charCodeAt(0), options);
  const mostRows = countCharacter(text, '\n') + 1;
  const bounds = new Int32Array(2 * (separators + mostRows));
  const escaped = new Uint8Array(separators + mostRows);
  const firstCells = new Int32Array(mostRows + 1);
  const lines = new Int32Array(mostRows);
  let cells = 0;
  let rows = 0;
  while (scanner.nextRow()) {
    lines[rows] = scanner.line;
    for (let hasMore = true; hasMore; cells++) {
      hasMore = scanner.readCell();
      bounds[2 * cells] = scanner.start;
      bounds[2 * cells + 1] = scanner.end;
      if (scanner.isEscaped) escaped[cells] = 1;
    }
    checkLimit(options.transpose ? 'rows' : 'columns', cells - firstCells[rows]);
    firstCells[++rows] = cells;
  }
  return { bounds, escaped, firstCells, lines: lines.subarray(0, rows) };
}

/** Walks through a text, a cell at a time. */
class Scanner {
  /** The line on which the row began. */
  line = 0;
  /** The bounds of the last cell, inside any quotes, and whether it doubles a quote. */
  start = 0;
  end = 0;
  isEscaped = false;
  private position = 0;
  private newlinesInCells = 0;

  constructor(
    private readonly text: string,
    private readonly separator: number,
    private readonly options: SplitOptions,
  ) {}

  /** Begins a row, if there is one. After a last newline, there is an empty one. */
  nextRow(): boolean {
    this.line += 1 + this.newlinesInCells;
    this.newlinesInCells = 0;
    return this.text.length > 0 && this.position <= this.text.length;
  }

  /** Reads a cell, and says whether its row has another. */
  readCell(): boolean {
    const isQuoted = this.codeAt(this.position) === QUOTE;
    this.isEscaped = false;
    this.start = isQuoted ? this.position + 1 : this.position;
    this.end = isQuoted ? this.closingQuote() : this.boundaryFrom(this.start);
    const boundary = isQuoted ? this.boundaryFrom(this.end) : this.end;
    this.position = boundary + 1;
    return this.codeAt(boundary) === this.separator;
  }

  private codeAt(i: number): number {
    return i < this.text.length ? this.text.charCodeAt(i) : -1;
  }

  /** The next separator or newline, or else the end of the text. */
  private boundaryFrom(from: number): number {
    const { text, separator } = this;
    for (let i = from; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code === separator || code === NEWLINE) return i;
    }
    return text.length;
  }

  private closingQuote(): number {
    const { text } = this;
    for (let i = this.start; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code === NEWLINE) this.newlinesInCells++;
      if (code !== QUOTE) continue;
      if (this.codeAt(i + 1) === QUOTE) {
        this.isEscaped = true;
        i++;
      } else if (this.endsCell(i + 1)) return i;
      else if (!this.options.lenient) break;
    }
    if (!this.options.lenient) {
      throw invalidFile(
        `Row ${this.line} has a quote that is not closed at the end of its cell. Close it, and write a quote within a cell as two.`,
      );
    }
    // The rest of the text is then one cell, as it stands.
    this.isEscaped = false;
    return text.length;
  }

  /** Whether the text ends here, or only spaces come before a separator or a newline. */
  private endsCell(from: number): boolean {
    for (let i = from; i < this.text.length; i++) {
      const code = this.text.charCodeAt(i);
      if (code === this.separator || code === NEWLINE) return true;
      if (/\S/.test(this.text[i])) return false;
    }
    return from === this.text.length;
  }
}
