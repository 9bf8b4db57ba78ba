/** How a model's formulas read a table, as plain data. */
export interface FormulaRecipe {
  /** The formulas whose blocks the model stacks, in order, each with its predictor's name. */
  readonly sides: readonly {
    readonly text: string;
    readonly predictor: string;
    readonly hasResponse: boolean;
  }[];
  /** The first table's column names; and those that are no response, which `.` stands for. */
  readonly columns: readonly string[];
  readonly others: readonly string[];
  /** Factor levels, means and the terms' options, as the first table gave them. */
  readonly learned: readonly (readonly [string, unknown])[];
  /** The expressions of the offset and of the total, where they come from the table. */
  readonly offset: string | null;
  readonly N: string | null;
}
