/** Equally long columns. Each holds numbers, booleans or text, with null for a missing value. Dates are ISO 8601 text. */
export type DataTable = Readonly<Record<string, readonly (number | string | boolean | null)[]>>;
