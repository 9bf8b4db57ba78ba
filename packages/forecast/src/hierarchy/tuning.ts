/** A missing part's share of a total is taken from this many values on each side of its gap. More are steadier, but follow a drift less. */
export const NEIGHBOURS = 12;
/** A total is missing where more than this share of it would be a guess. More keeps history, but less of it is real. */
export const MOST_GUESSED = 0.5;
/** A series' distance from its bound may change by at most this factor, so that it keeps a distribution. */
export const MOST_STRETCH = 5;
/** A total that moves by more standard deviations than this is in doubt. */
export const MOST_MOVE = 3;
