export { findEdges } from './stream/edges.js';
export { forecastBatch } from './stream/forecast-batch.js';
export type { LongFile, Scratch, StepProgress } from './stream/long-file.js';
export { type BatchRunner, streamForecast } from './stream/stream-forecast.js';
