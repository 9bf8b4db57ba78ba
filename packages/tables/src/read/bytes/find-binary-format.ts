import { findEdfFormat } from '../edf/find-format.js';
import { invalidFile, unsupported } from '../file-errors.js';
import { signature } from './signature.js';

const UNREADABLE = [
  ['PARE\x15', 'an encrypted Parquet file'],
  ['7z\xBC\xAF', 'a 7z archive'],
  ['Rar!\x1A', 'a RAR archive'],
  ['ARROW1\0', 'an Arrow file'],
  ['%PDF-', 'a PDF document'],
  ['SQLite format 3', 'an SQLite database'],
  ['\x28\xB5\x2F\xFD', 'compressed with zstd'],
];

/** The format that the first bytes mark, or nothing for text. */
export function findBinaryFormat(bytes: Uint8Array): 'zip' | 'xls' | 'parquet' | 'R' | undefined {
  const start = signature(bytes);
  if (start.startsWith('PK\x03\x04') || start.startsWith('PK\x05\x06')) return 'zip';
  if (start.startsWith('\xD0\xCF\x11\xE0')) return 'xls';
  // PAR1 is also a gene, and may head a column of text.
  if (
    start.startsWith('PAR1') &&
    (start[4] === '\x15' || signature(bytes.subarray(-5)) === '\0PAR1')
  ) {
    return 'parquet';
  }
  // A text column may be headed X, A or B, so the version numbers that follow must match too.
  if (
    /^(RD[XAB]\d\r?\n|X\n\0\0\0|B\n.\0\0\0|A\r?\n[23]\r?\n\d{6}\r?\n(131840|197888)\s)/s.test(
      start + signature(bytes.subarray(16)),
    )
  ) {
    return 'R';
  }
  if (findEdfFormat(bytes))
    throw invalidFile(
      'The file is a recording in EDF, not a table. It can be read as an electrocardiogram, if it is not compressed.',
    );
  const kind = UNREADABLE.find(([mark]) => start.startsWith(mark))?.[1];
  if (kind) throw unsupported(`The file is ${kind}`, 'Save it as CSV or xlsx');
  return undefined;
}
