/**
 * Reads tables as people save them, finds what their columns are for, and writes CSV.
 *
 * @module tables
 */
export type { DataTable, ReadTable } from './data-table.js';
export type { ReadOptions } from './read/read-options.js';
export { readTable } from './read/read-table.js';
export { readWfdb, type WfdbFiles, type WfdbRecord } from './read/wfdb/read-wfdb.js';
export { type KnownRoles, proposeRoles, type Roles } from './roles/propose-roles.js';
export { writeCsv } from './write/write-csv.js';

export type { ColumnRole } from './inspect/describe-columns.js';
export { type Inspection, inspectTable, type TimeSpan } from './inspect/inspect-table.js';
