import type { TimeAxis } from '@undula/calendar';
import type { PresentComponents } from '@undula/linalg-core';
import { labelSeasons, timeWords } from './label-components.js';
import { componentSentences } from './sentences.js';

export interface DescribeOptions {
  /** The times of the rows that were fitted. Without them, times are counted. */
  readonly axis?: TimeAxis | null;
  /** What to call the series, in place of the fit's name for it. */
  readonly name?: string;
}

/** The level, each season and each effect in plain sentences, with dates and the names of days and months. */
export function describeComponents(
  components: PresentComponents,
  { axis, name = components.series }: DescribeOptions = {},
): string[] {
  const named = { ...components, series: name };
  if (!axis) return componentSentences(named);
  return componentSentences(
    { ...named, seasons: labelSeasons(named, axis) },
    timeWords(named, axis),
  );
}
