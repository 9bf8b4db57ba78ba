/** A jump of the local clock, which a model's seasons follow while its steps follow the instants. */
export interface ClockChange {
  /** The first time after the jump, counted from 0. */
  readonly time: number;
  /** How many steps the clock jumped: forward in spring, and back, below 0, in autumn. */
  readonly steps: number;
}
