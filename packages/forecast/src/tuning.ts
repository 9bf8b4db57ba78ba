/** The constants that were chosen by trial, each with what it trades off. */

/** Only this many of the latest values are used. More would steady the seasons, at a cost in time. */
export const LATEST_VALUES = 2200;

/** The same for small counts of days, whose candidates are slower, and whose noise hides what more years would add. */
export const LATEST_SMALL_COUNTS = 760;

/** Longer daily series get a shorter search. A lower limit saves time, and misses a yearly season that two years only hint at. */
export const longSeries = (small: boolean): number => (small ? 700 : 1100);

/** A longer season has too few cycles among the latest values to be told from the level. */
export const LONGEST_PERIOD = 2100;

/** Fewer events cannot show a season. A lower limit finds faint seasons, and false ones. */
export const FEWEST_EVENTS = 24;

/** An outlier or a shift, in standard errors. A lower threshold sets true values aside, and narrows the intervals. */
export const BREAK_THRESHOLD = 5.5;

/** The same for prices and their like, whose long records are sure to hold large steps. */
export const BREAK_THRESHOLD_OF_A_WALK = 9;

/** A yearly day, in standard errors. Some 1,200 days are tried, so a lower threshold finds false ones. */
export const SPECIAL_DAY_THRESHOLD = 4;

/** How often chance may pass for a spike or a closure. A higher rate finds them in shorter series, and falsely. */
export const FALSE_FINDING_RATE = 1e-4;

/** The discount of the errors that estimate V. A lower one follows changing noise, with less sure intervals. */
export const varianceDiscount = (coarse: boolean): number => (coarse ? 0.95 : 0.985);

/** The power of the likelihoods. Nearer 1, a long series stakes all on one candidate; nearer 0, poor ones keep weight. */
export const likelihoodPower = (coarseOrSmall: boolean, count: number): number =>
  (coarseOrSmall ? 0.8 : 0.5) * Math.min(1, 60 / count) ** 0.7;

/** More candidates gain little accuracy for their time, and those for small counts are slower. */
export const mostCandidates = (small: boolean, isLong: boolean): number =>
  (small ? 12 : 32) / (isLong ? 3 : 1);

/** A candidate this much lighter than the heaviest is left out, which saves time and changes little. */
export const LEAST_WEIGHT = 0.003;

/** The even prior counts as this many series. With fewer, a small table overrules each of its series. */
export const EVEN_PRIOR_SERIES = 50;

/** The prior is learned from at most this many series. More would take memory, and hardly change it. */
export const PRIOR_SAMPLE = 3000;

/** Real errors have heavier tails than any one model's. More degrees of freedom miss the extremes. */
export const MOST_DEGREES = 7;

/** Heavy tails widen a t at its core too. This scale brings the core back to a normal's. */
export const NARROWING = 0.92;

/** The chance that a sudden change passes, after it has lasted one, two and three steps. Lower chances follow a change sooner, and a slip too. */
export const CHANCES_OF_PASSING = [0.9, 0.35, 0.1];

/** The log likelihood by which growth by a factor must beat the rest. With less, short runs of growth give absurd forecasts. */
export const GROWTH_HANDICAP = 10;

/** Beside a regression on lags, the candidates see this many weeks. More would steady their seasons, at a cost in time. */
export const WEEKS_BESIDE_LAGS = 5;

/** The ridge penalty of that regression. A larger one suits short records, and blunts the effects in long ones. */
export const LAG_PENALTY = 1;

/** Its errors count in full up to this many times the usual one. A lower limit resists spikes, and learns less from them. */
export const HUBER_LIMIT = 2;

/** Its past errors count as this many independent ones when it is weighed. With more, the weight follows chance. */
export const LAG_EVIDENCE = 25;

/** A further term, in standard errors. A lower threshold finds slight bends and calendar effects, and false ones. */
export const TERM_THRESHOLD = 4.5;

/** Shared effects are learned from at most this many series. More would take time, and hardly change them. */
export const SHARED_SAMPLE = 300;

/** With fewer series than this, what they share is too unsure to be lent. */
export const FEWEST_KIN = 4;

/** A series with fewer values says too little of its own noise. It borrows that of its kin, or else gets a warning. */
export const FEW_VALUES = 12;

/** The kin's noise counts as this many values. With fewer, a new series has heavier tails. */
export const BORROWED_DEGREES = 6;

/** The share of the effects' variance between series that their prior keeps. Errors have heavy tails, so with all of it a few odd values move an effect too far. */
export const SHARED_VARIANCE = 0.3;

/** An update chooses the model again once the series has grown by this share. A lower one follows changes sooner, at a cost in time. */
export const GROWTH_BEFORE_CHOOSING = 0.05;

/** It always does for a series of fewer values, where each counts for much, and a fit is quick. */
export const FEWEST_FOR_STEPS = 200;

/** It also does after a value this far in a tail of its prediction, which may be an outlier or a new level. */
export const SURPRISE = 0.002;
