import { signature } from '../bytes/signature.js';

const ESCAPES: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };
export const NA_INTEGER = -(2 ** 31);

/** The numbers and bytes of a serialization: big-endian (X), little-endian (B) or ASCII (A). */
export class RStream {
  private readonly view: DataView;
  private readonly form: string;
  private at: number;

  constructor(private readonly data: Uint8Array) {
    this.view = new DataView(data.buffer, data.byteOffset, data.length);
    const mark = /^([XBA])\r?\n/.exec(signature(data));
    if (!mark) throw new SyntaxError('The serialization has no header.');
    this.form = mark[1];
    this.at = mark[0].length;
  }

  /** Every element takes a byte or more, so a longer vector is a lie. */
  expect(length: number): number {
    if (length >= 0 && length <= this.data.length - this.at) return length;
    throw new RangeError('A length passes the end of the file.');
  }

  integer(): number {
    if (this.form !== 'A') return this.view.getInt32(this.advance(4), this.form === 'B');
    const value = this.spelledNumber();
    return Number.isNaN(value) ? NA_INTEGER : value | 0;
  }

  double(): number {
    if (this.form === 'A') return this.spelledNumber();
    return this.view.getFloat64(this.advance(8), this.form === 'B');
  }

  skipRaw(length: number): void {
    if (this.form !== 'A') this.advance(length);
    else for (let i = 0; i < length; i++) this.word();
  }

  characters(length: number): Uint8Array {
    if (this.form !== 'A' || length === 0) return this.data.subarray(this.advance(length), this.at);
    const escaped = this.word().match(/\\[0-7]{3}|\\?./g) ?? [];
    return Uint8Array.from(escaped, (piece) => {
      if (piece.length === 4) return parseInt(piece.slice(1), 8);
      return ESCAPES[piece[1]] ?? piece.charCodeAt(piece.length - 1);
    });
  }

  private advance(length: number): number {
    const start = this.at;
    this.at += this.expect(length);
    return start;
  }

  private word(): string {
    while (this.data[this.at] <= 32) this.at++;
    const start = this.advance(1);
    while (this.data[this.at] > 32) this.at++;
    return new TextDecoder().decode(this.data.subarray(start, this.at));
  }

  private spelledNumber(): number {
    const word = this.word();
    // `ascii = NA` writes C's hexadecimal fractions, which JavaScript does not parse.
    const hex = /^(-?)0x([\da-f]+)\.?([\da-f]*)p([-+]?\d+)$/i.exec(word);
    if (hex) {
      const [, sign, whole, fraction, exponent] = hex;
      const mantissa = Number(BigInt(`0x${whole}${fraction}`)) / 16 ** fraction.length;
      return (sign ? -mantissa : mantissa) * 2 ** Number(exponent);
    }
    const value = Number(word.replace('Inf', 'Infinity'));
    if (Number.isNaN(value) && word !== 'NA' && word !== 'NaN')
      throw new SyntaxError('Not a number.');
    return value;
  }
}
