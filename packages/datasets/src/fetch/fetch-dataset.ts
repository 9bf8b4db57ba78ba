import { checkChoice } from '@undula/linalg-core/internal/checks';
import { type DataTable, readTable } from '@undula/tables';
import { checkFetchOptions, type FetchOptions, findSources } from './fetch-options.js';
import { obtainFile } from './obtain-file.js';
import { REMOTE_DATASETS } from './remote-datasets.js';

/**
 * Downloads a data set of the R packages kDGLM and FMM, checks its SHA-256, and in Node keeps it
 * for the next call. A failure has the code `DOWNLOAD_FAILED`, and says how to work offline.
 *
 * @param name - `chickenPox`, `cornWheat`, `gastroBR`, `noticeSARI`, `ecgData`, `mouseGeneExp`,
 * `neuronalSpike` or `neuronalAPTrain`.
 * @param options - A mirror or a local folder to use instead, and where to keep the download.
 *
 * @example
 * ```ts no-run
 * import { fetchDataset } from 'undula/datasets';
 *
 * const { value } = await fetchDataset('ecgData');
 * console.log(value.length);
 * ```
 */
export async function fetchDataset(name: string, options: FetchOptions = {}): Promise<DataTable> {
  const names = Object.keys(REMOTE_DATASETS) as (keyof typeof REMOTE_DATASETS)[];
  const { baseUrl, sha256 } = REMOTE_DATASETS[checkChoice('The data set', name, names)];
  checkFetchOptions('fetchDataset', options);
  return readTable(
    await obtainFile({ name: `${name}.rda`, baseUrl, sha256 }, findSources(options)),
  );
}
