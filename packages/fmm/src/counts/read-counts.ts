import { type Notice, UndulaError } from '@undula/linalg-core';
import { checkBoolean, describe, toSeries } from '@undula/linalg-core/internal/checks';
import { note, warning } from '@undula/linalg-core/internal/notices';
import { formatNumber } from '@undula/linalg-core/internal/results';
import {
  extent,
  meanObserved,
  observed,
  sortedQuantile,
} from '@undula/linalg-core/internal/statistics';
import { estimateLibrarySizes, median, toLogCpm } from './library-sizes.js';

/** How a table of genes is read. */
export interface CountOptions {
  /**
   * Whether the values are raw counts of sequencing reads. If so, weak genes are left out, the
   * libraries are normalized, and results are in log2 counts per million. Default: true if the
   * values look like such counts, which a note then says.
   */
  readonly counts?: boolean;
  /** What the warnings call each observation, such as its column in a file. */
  readonly sampleNames?: readonly string[];
}

/** What a result says of the counts that it rests on. */
export interface WithLibraries {
  /**
   * If the values were taken as raw counts, each sample's effective number of reads, or NaN if it
   * has none.
   */
  readonly librarySizes?: readonly number[];
}

/** A table of series, normalized if it holds counts. */
export interface Expression extends WithLibraries {
  /** Each series. One that is not a series of the right length is as it was given. */
  readonly values: readonly unknown[];
  /** The places of the genes with too few reads. */
  readonly weak: ReadonlySet<number>;
  readonly notices: readonly Notice[];
}

/** A gene is kept if it has this many reads, at the usual depth, in this share of the samples. */
const [ENOUGH_READS, ENOUGH_SAMPLES] = [10, 1 / 4];
/** The library sizes of fewer expressed genes are too rough to use unasked, or at all. */
const [RECOGNIZABLE, FEWEST_GENES] = [50, 10];
/** The abundances of genes span orders of magnitude. Those of animals' activity counts do not. */
const LEAST_SPAN = 4;
/** Libraries within this ratio of each other are even. */
const EVEN = 1.25;
/** A library below this share of the usual size has probably failed. */
const SHALLOW = 1 / 20;

/** How the reason for leaving out a weak gene ends. */
export const TOO_FEW_READS = 'has too few reads.';

export const nameSample = (names: readonly string[] | undefined, position: number): string =>
  names?.[position] ?? `at position ${position}`;

/** Recognizes counts among series of this length, and normalizes them. */
export function readCounts(
  entries: readonly (readonly [string, unknown])[],
  length: number,
  options: CountOptions,
): Expression {
  const asked = options.counts == null ? undefined : checkBoolean('counts', options.counts);
  const plain = { values: entries.map(([, given]) => given), weak: new Set<number>(), notices: [] };
  if (asked === false || (!asked && entries.length < RECOGNIZABLE)) return plain;
  const genes = plain.values.map((given) => readGene(given, length));
  const negative = genes.findIndex((gene) => gene?.some((count) => count < 0));
  const expressed = genes.filter(
    (gene): gene is Float64Array => gene !== undefined && meanObserved(gene) >= ENOUGH_READS,
  );
  if (asked) checkCounts(negative < 0 ? undefined : entries[negative][0], expressed.length);
  else if (negative >= 0 || expressed.length < RECOGNIZABLE || !isMostlyWhole(expressed))
    return plain;

  const sizes = estimateLibrarySizes(expressed);
  const [least, most] = extent(observed(sizes));
  if (!asked && !spanWidely(expressed))
    return { ...plain, notices: most > EVEN * least ? [mayBeCounts(most / least)] : [] };
  const usual = median(sizes);
  const weak = new Set(genes.flatMap((gene, i) => (gene && isWeak(gene, sizes, usual) ? i : [])));
  const told = note(
    'RAW_COUNTS',
    `The values ${asked ? 'are' : 'look like'} raw counts. The libraries, whose sizes differ up to ${formatNumber(most / least, 2)}-fold, were normalized, and ${weak.size} of the ${genes.length} genes were left out for too few reads. Results are in log2 counts per million.`,
    asked ? {} : { remedy: { option: 'counts', value: false, when: 'To use them as they are' } },
  );
  return {
    values: genes.map((gene, i) => (gene ? toLogCpm(gene, sizes) : plain.values[i])),
    weak,
    librarySizes: Array.from(sizes),
    notices: [told, ...failedLibraries(expressed, sizes, options.sampleNames)],
  };
}

function readGene(given: unknown, length: number): Float64Array | undefined {
  try {
    const gene = toSeries('counts', given);
    return gene.length === length && !gene.every(Number.isNaN) ? gene : undefined;
  } catch (error) {
    if (error instanceof UndulaError) return undefined;
    throw error;
  }
}

function checkCounts(negative: string | undefined, expressed: number): void {
  if (negative === undefined && expressed >= FEWEST_GENES) return;
  throw new UndulaError(
    'INVALID_DATA',
    negative === undefined
      ? `Normalizing counts takes at least ${FEWEST_GENES} genes with a mean of ${ENOUGH_READS} reads or more, but the table has ${expressed}.`
      : `Counts cannot be negative, but ${describe(negative)} has a negative value.`,
    { remedy: { option: 'counts', value: false, when: 'To use the values as they are' } },
  );
}

/** Programs that split a read between genes leave fractions in some of the counts. */
function isMostlyWhole(genes: readonly Float64Array[]): boolean {
  let lead = 0;
  for (const gene of genes)
    for (const count of gene) if (count > 0) lead += Number.isInteger(count) ? 1 : -1;
  return lead > 0;
}

function spanWidely(genes: readonly Float64Array[]): boolean {
  const means = Float64Array.from(genes, meanObserved).sort();
  return sortedQuantile(means, 0.95) >= LEAST_SPAN * sortedQuantile(means, 0.05);
}

function isWeak(gene: Float64Array, sizes: Float64Array, usual: number): boolean {
  const scaled = observed(gene.map((count, j) => (count * usual) / sizes[j]));
  return scaled.filter((count) => count >= ENOUGH_READS).length < ENOUGH_SAMPLES * scaled.length;
}

const mayBeCounts = (ratio: number): Notice =>
  warning(
    'MAY_BE_COUNTS',
    `The values are whole numbers that rise and fall together, up to ${formatNumber(ratio, 2)}-fold between samples. They were not normalized, since the series are too alike in size for genes. If they are raw counts, the depth of sequencing may pass for a rhythm.`,
    {
      remedy: {
        option: 'counts',
        value: true,
        when: 'If they are',
        otherwise: { option: 'counts', value: false, when: 'If they are not' },
      },
    },
  );

function failedLibraries(
  genes: readonly Float64Array[],
  sizes: Float64Array,
  names: readonly string[] | undefined,
): Notice[] {
  const usual = median(sizes);
  return Array.from(sizes).flatMap((size, j) => {
    if (size >= SHALLOW * usual || genes.every((gene) => Number.isNaN(gene[j]))) return [];
    const fault = Number.isNaN(size)
      ? 'has no reads, so it was left out'
      : `has only ${formatNumber((100 * size) / usual, 2)}% of the usual number of reads, so its low counts mean little. If it is faulty, leave it out`;
    return warning('ODD_SAMPLE', `The sample ${nameSample(names, j)} ${fault}.`);
  });
}
