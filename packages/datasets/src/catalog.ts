import { checkChoice } from '@undula/linalg-core/internal/checks';
import type { DataTable } from '@undula/tables';
import { fetchDataset } from './fetch/fetch-dataset.js';
import { checkFetchOptions, type FetchOptions } from './fetch/fetch-options.js';
import { REMOTE_DATASETS } from './fetch/remote-datasets.js';

/** A data set that {@link loadDataset} knows. */
export interface DatasetInfo {
  /** Its name. */
  readonly name: string;
  /** What it holds, in a line. */
  readonly description: string;
  /** Whom to credit. */
  readonly source: string;
  /** Whether it ships with the package. If not, {@link fetchDataset} downloads it. */
  readonly bundled: boolean;
}

const MIT_BIH = 'MIT-BIH Arrhythmia Database, PhysioNet';

const BUNDLED = {
  airPassengers: [
    'Monthly airline passengers, 1949-1960',
    'Box, Jenkins and Reinsel (1976)',
    () => import('./bundled/air-passengers.js'),
  ],
  discoveries: [
    'Great discoveries a year, 1860-1959',
    'The World Almanac (1975)',
    () => import('./bundled/discoveries.js'),
  ],
  ecg: ['Five seconds of an electrocardiogram', MIT_BIH, () => import('./bundled/ecg.js')],
  euStockMarkets: [
    'Daily prices of four stock indices, 1991-1998',
    'Erste Bank AG',
    () => import('./bundled/eu-stock-markets.js'),
  ],
  heartbeat: [
    'One beat of that electrocardiogram',
    MIT_BIH,
    () => import('./bundled/heartbeat.js'),
  ],
  lynx: [
    'Lynx trapped a year in Canada, 1821-1934',
    'Brockwell and Davis (1991)',
    () => import('./bundled/lynx.js'),
  ],
  nile: [
    'Yearly flow of the Nile, 1871-1970',
    'Durbin and Koopman (2001)',
    () => import('./bundled/nile.js'),
  ],
  nottem: [
    'Monthly temperature at Nottingham, 1920-1939',
    'Anderson (1976)',
    () => import('./bundled/nottem.js'),
  ],
  seatbelts: [
    'Monthly road casualties in Britain, 1969-1984',
    'Harvey (1989)',
    () => import('./bundled/seatbelts.js'),
  ],
} as const;

/**
 * Lists the data sets that {@link loadDataset} knows, the bundled ones first.
 *
 * @example
 * ```ts
 * import { listDatasets } from 'undula/datasets';
 *
 * for (const { name, bundled } of listDatasets()) console.log(name, bundled);
 * ```
 */
export function listDatasets(): DatasetInfo[] {
  return [
    ...Object.entries(BUNDLED).map(([name, [description, source]]) => ({
      name,
      description,
      source,
      bundled: true,
    })),
    ...Object.entries(REMOTE_DATASETS).map(([name, { description, source }]) => ({
      name,
      description,
      source,
      bundled: false,
    })),
  ];
}

/**
 * Loads a data set whose name is known only at run time, and downloads it if it is not bundled.
 *
 * @param name - A name that {@link listDatasets} gives, such as `nile`.
 * @param options - Where to get a data set that is not bundled.
 *
 * @example
 * ```ts
 * import { loadDataset } from 'undula/datasets';
 *
 * const { flow } = await loadDataset('nile');
 * console.log(flow.length); // 100
 * ```
 */
export async function loadDataset(name: string, options: FetchOptions = {}): Promise<DataTable> {
  checkChoice(
    'The data set',
    name,
    listDatasets().map((info) => info.name),
  );
  checkFetchOptions('loadDataset', options);
  if (Object.hasOwn(BUNDLED, name)) {
    return Object.values<DataTable>(await BUNDLED[name as keyof typeof BUNDLED][2]())[0];
  }
  return fetchDataset(name, options);
}
