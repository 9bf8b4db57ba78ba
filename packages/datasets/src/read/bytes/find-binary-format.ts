import { invalidFile } from '../file-errors.js';
import { signature } from './signature.js';

const UNREADABLE = [
  ['\xD0\xCF\x11\xE0', 'an old .xls workbook, or one with a password'],
  ['PAR1\x15', 'a Parquet file'],
  ['ARROW1\0', 'an Arrow file'],
  ['%PDF-', 'a PDF document'],
  ['SQLite format 3', 'an SQLite database'],
  ['\x28\xB5\x2F\xFD', 'compressed with zstd'],
];

/** The format that the first bytes mark, or nothing for text. */
export function findBinaryFormat(bytes: Uint8Array): 'xlsx' | 'R' | undefined {
  const start = signature(bytes);
  if (start.startsWith('PK\x03\x04')) return 'xlsx';
  // A text column may be headed X, A or B, so the version numbers that follow must match too.
  if (
    /^(RD[XAB]\d\r?\n|X\n\0\0\0|B\n.\0\0\0|A\r?\n[23]\r?\n\d{6}\r?\n(131840|197888)\s)/s.test(
      start + signature(bytes.subarray(16)),
    )
  ) {
    return 'R';
  }
  const kind = UNREADABLE.find(([mark]) => start.startsWith(mark))?.[1];
  if (kind) throw invalidFile(`The file is ${kind}, which cannot be read. Save it as CSV or xlsx.`);
  return undefined;
}
