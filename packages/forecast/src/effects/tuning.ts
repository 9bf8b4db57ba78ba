/** The constants of effects that were chosen by trial, each with what it trades off. Variances are multiples of the noise's. */

/** The scales that are tried. Each further one costs time. */
export const POWERS = [0, 0.5, 1];

/** The variances of the level's steps, each with its handicap. More weight on a fixed level narrows the intervals, and finds false effects in series that drift. */
export const LEVEL_STEPS = [
  [0.01, 0],
  [0, 0],
  [0.001, 1],
  [0.08, -0.5],
  [0.6, -1],
  [30, -1],
] as const;

/** What is taken from the log likelihood of any slope, and of the log scale. Less lets them widen the intervals on faint evidence. */
export const SLOPE_HANDICAP = 1;
export const LOG_HANDICAP = 2;

/** The same for following the controls' common trend. Less suits series that move together, and adds noise to those that do not. */
export const TREND_HANDICAP = 1;

/** The fewest steps over which that trend is smoothed. Fewer follow it more closely, and let in more of the controls' noise. */
export const TREND_WINDOW = 12;

/** The power of the posterior that weighs the candidates. None of them is true of a real series, and at 1 the intervals are too narrow. */
export const TEMPERING = 0.5;

/** The prior variances of a standardized regressor's coefficient. */
export const COEFFICIENT_VARIANCES = [5, 0.2, 100, 1e4];

/** So many controls are tried alone, besides the mean of all. More find a rare good one, and fit more chance likenesses. */
export const MOST_SINGLE_CONTROLS = 10;

/** The search tries the neighbours of so many of its best candidates. More give truer weights, at a cost in time. */
export const SEARCH_ROUNDS = 8;

/** Only so many values before the change are used. More would steady a yearly season, at a cost in time. */
export const LATEST_HISTORY = 1100;

/** How often each check may warn of a healthy series. A higher rate catches smaller faults. */
export const FALSE_WARNING_RATE = 0.01;
