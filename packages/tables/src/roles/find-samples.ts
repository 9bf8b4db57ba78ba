import { groupRows } from './group-rows.js';
import { splitTimeName, timeInName, timesInNames } from './header-times.js';

/** What counters and annotators put beside the samples of a table of genes. */
const ANNOTATION =
  /^((gene|tx|transcript|exon|eff(ective)?|chrom)[ _.]?)?(start|end|stop|length|width|strand|chr(om(osome)?)?|gc([ _.]?content)?|pos(ition)?|entrez.*|tax.*|base ?mean|mean|p[ _.]?(val(ue)?|adj)|q[ _.]?val(ue)?|fdr|log2?[ _.]?f.*)$/i;
/** The words of a sample's name that tell replicates apart, and not groups. */
const REPLICATE =
  /^((bio|tech)?(rep(licate)?|r|m|mouse|animal|subject|s|sample|batch|plate|l|lane|day|d|cycle|gsm|[sed]rr)?\d*|[a-e]|h|hrs?|bam|sam|cel|txt|counts?)$/i;
const FEWEST_TIMES = 3;

/** Of a gene table's columns of numbers, those that are samples. Where most name a time, the others are not. */
export function findSamples(numeric: readonly string[]): string[] {
  const plain = numeric.filter((name) => !isAnnotationName(name));
  const timed = plain.filter((name) => timeInName(name) !== undefined);
  return 2 * timed.length > plain.length ? timed : plain;
}

export const isAnnotationName = (name: string): boolean => ANNOTATION.test(name);

/** The groups that the names of samples tell apart, such as WT_ZT4 and KO_ZT4, each with its samples. There may be none. */
export function findSampleGroups(samples: readonly string[]): Map<string, string[]> {
  const words = samples.map((name) =>
    (splitTimeName(name)?.rest ?? '').split(/[^\p{L}\d]+/u).filter((word) => !REPLICATE.test(word)),
  );
  const isShared = (word: string) => words.every((own) => own.includes(word));
  const labels = words.map((own) => own.filter((word) => !isShared(word)).join(' ') || 'others');
  const groups = new Map(
    Array.from(groupRows([labels]), ([label, at]) => [label, at.map((j) => samples[j])]),
  );
  const areSeries = [...groups.values()].every(
    (own) => new Set(timesInNames(own)).size >= FEWEST_TIMES,
  );
  return groups.size > 1 && areSeries ? groups : new Map<string, string[]>();
}
