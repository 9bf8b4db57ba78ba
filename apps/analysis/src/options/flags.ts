// What an analysis is asked for. The names are those of the command's flags, in camelCase.
import type { AlignOptions } from '@undula/calendar';
import type { LeadTime } from '@undula/forecast-core';
import type { ReadOptions } from '@undula/tables';

/** The flags that are options of `readTable`. */
export const READ_OPTIONS = [
  'format',
  'encoding',
  'delimiter',
  'decimal',
  'dateOrder',
  'header',
  'skip',
  'sheet',
  'object',
  'missing',
  'transpose',
  'maxBytes',
] as const;

export interface ReadFlags extends Pick<ReadOptions, (typeof READ_OPTIONS)[number] | 'onSheets'> {
  readonly text?: readonly string[];
  readonly dataUrl?: string;
  readonly dataDir?: string;
}

export interface TimeFlags extends Pick<AlignOptions, 'step' | 'timeZone' | 'absent'> {
  readonly time?: string;
  /** Whether the rows are the steps, whatever a column says. */
  readonly rowOrder?: boolean;
  /** `auto` sums amounts, but not levels or running totals. */
  readonly aggregate?: AlignOptions['aggregate'] | 'auto';
  readonly negative?: 'missing' | 'zero';
  /** The stretch of an axis that the rows must fill, where that is known already. */
  readonly span?: Pick<AlignOptions, 'axis' | 'from' | 'length'>;
}

export interface LeadTimeFlags {
  readonly leadTime?: LeadTime;
  readonly serviceLevel?: number;
  readonly threshold?: number;
}

export interface ForecastFlags extends LeadTimeFlags {
  readonly by?: string;
  readonly forecast?: number;
  readonly newData?: string;
  readonly replaceFuture?: boolean;
  readonly predCred?: number;
  readonly components?: boolean;
}

export interface ChartFlags {
  readonly width?: number;
  /** The height of each panel. */
  readonly height?: number;
}

/** How much of a page is wanted: its main chart, or all of it. */
export type Detail = 'chart' | 'report';

export interface OutputFlags extends ChartFlags {
  readonly title?: string;
  readonly json?: boolean;
  /** Whether a warning makes the run fail. */
  readonly strict?: boolean;
  /** The names of the flags that could be set, which are the only ones that a remedy may offer. */
  readonly offered?: readonly string[];
  readonly out?: string;
  readonly save?: string;
  readonly savePrior?: string;
  readonly annotations?: string;
  readonly plot?: string;
  readonly report?: string;
}

export interface CommonFlags extends ReadFlags, ForecastFlags, OutputFlags, TimeFlags {
  readonly seed?: number;
  readonly jobs?: number;
  /** What to make of each group's page, while its fit is at hand. */
  readonly detail?: Detail;
}
