/**
 * Reads tables as people save them, finds what their columns are for, and writes CSV.
 *
 * @module tables
 */
export {
  type ActivityRecording,
  readActigraphy,
  type ReadActigraphyOptions,
} from './actigraphy/read-actigraphy.js';
export type { DataTable, ReadTable } from './data-table.js';
export type { ReadOptions } from './read/read-options.js';
export { readTable } from './read/read-table.js';
export type { EdfAnnotation } from './read/edf/annotations.js';
export { type EdfRecord, openEdf } from './read/edf/open-edf.js';
export { readEdf } from './read/edf/read-edf.js';
export type { BinaryFile, ByteSource } from './read/signals/byte-source.js';
export type {
  SignalInfo,
  SignalOptions,
  SignalRecord,
  StoredSignal,
} from './read/signals/signal.js';
export type { Annotation, Annotations } from './read/wfdb/annotation.js';
export { openWfdb, type WfdbFiles } from './read/wfdb/open-wfdb.js';
export { readAnnotations } from './read/wfdb/read-annotations.js';
export { readWfdb, type WfdbRecord } from './read/wfdb/read-wfdb.js';
export { writeAnnotations } from './read/wfdb/write-annotations.js';
export { type KnownRoles, proposeRoles, type Roles } from './roles/propose-roles.js';
export { writeCsv } from './write/write-csv.js';

export type { ColumnRole } from './inspect/describe-columns.js';
export { type Inspection, inspectTable, type TimeSpan } from './inspect/inspect-table.js';
