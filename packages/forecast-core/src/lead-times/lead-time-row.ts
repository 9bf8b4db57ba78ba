/** The total of one series over one lead time, week or month. */
export interface LeadTimeRow {
  /** The name of the series. */
  readonly series: string;
  /** The date, or else the number, of its first step. */
  readonly time: number | string;
  /** That of its last step. */
  readonly through: number | string;
  /** How many steps are summed. */
  readonly steps: number;
  /** False if the forecast holds only a part of the week or month. Only that part is summed. */
  readonly complete: boolean;
  /** The sum of the steps' predictions. */
  readonly prediction: number;
  /** The lower end of the total's interval. */
  readonly lower: number;
  /** The upper end of the total's interval. */
  readonly upper: number;
  /** With a `serviceLevel`: the least amount that meets the total with at least that probability. */
  readonly stock?: number;
  /** With a `threshold`: the probability that the total is above it. */
  readonly totalAbove?: number;
  /** With a `threshold`: the probability that at least one step is above it. */
  readonly anyStepAbove?: number;
}
