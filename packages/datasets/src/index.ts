/**
 * Example time series. It also re-exports the readers of `tables` and the calendars of `calendar`.
 *
 * @module datasets
 */
export { airPassengers } from './bundled/air-passengers.js';
export { discoveries } from './bundled/discoveries.js';
export { ecg } from './bundled/ecg.js';
export { euStockMarkets } from './bundled/eu-stock-markets.js';
export { heartbeat } from './bundled/heartbeat.js';
export { lynx } from './bundled/lynx.js';
export { nile } from './bundled/nile.js';
export { nottem } from './bundled/nottem.js';
export { seatbelts } from './bundled/seatbelts.js';
export { type DatasetInfo, listDatasets, loadDataset } from './catalog.js';
export { fetchDataset } from './fetch/fetch-dataset.js';
export type { FetchOptions } from './fetch/fetch-options.js';
export {
  alignByTime,
  type AlignedTable,
  type AlignOptions,
  type MonthDays,
  type Season,
  seasonsOf,
  type Spelling,
  timeAt,
  type TimeAxis,
} from '@undula/calendar';
export { labelComponents } from '@undula/forecast-core';
export {
  type DataTable,
  type KnownRoles,
  proposeRoles,
  type ReadOptions,
  readTable,
  readWfdb,
  type Roles,
  type WfdbFiles,
  type WfdbRecord,
  writeCsv,
} from '@undula/tables';
