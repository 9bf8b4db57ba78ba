import { checkChoice } from '@undula/linalg-core/internal/checks';

/** Any more panels than this would be too small to read. */
const MOST_PANELS = 30;

/** The names that were asked for, or else the first of all. */
export function choose(
  option: string,
  wanted: string | readonly string[] | undefined,
  all: readonly string[],
): string[] {
  return wanted == null
    ? all.slice(0, MOST_PANELS)
    : [wanted].flat().map((name) => checkChoice(option, name, all));
}

/** A title that admits to panels that were left out. */
export function completeTitle(title: string, wanted: unknown, all: readonly string[]): string {
  return wanted == null && all.length > MOST_PANELS
    ? `${title} (the first ${MOST_PANELS} of ${all.length})`
    : title;
}
