export const TABLE_BEGIN = /^"?!series_matrix_table_begin.*\n/im;

/** Whether text is a series matrix of NCBI's Gene Expression Omnibus. */
export function isSeriesMatrix(text: string): boolean {
  return /^\s*"?!/.test(text) && TABLE_BEGIN.test(text);
}
