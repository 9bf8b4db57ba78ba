// The steps of a fit and of a screen, which `parallel` runs on different threads. Not public API.
export { recordFMM } from './fit-fmm.js';
export { recordMultichannel } from './fit-multichannel-fmm.js';
export { FMMFit } from './results/fmm-fit.js';
export { MultichannelFit } from './results/multichannel-fit.js';
export { finishScreen } from './screen/finish-screen.js';
export type { Design } from './screen/design.js';
export { planScreen, tasksOfPlan } from './screen/plan.js';
export { Screener, type ScreenTask, type TaskResult } from './screen/screener.js';
export type { FitRecord } from './search/record.js';
export type { OneWave } from './screen/wave-fitter.js';
// What `plot` draws counts with.
export { toLogCpm } from './counts/library-sizes.js';
// What `ecg` builds on.
export { type ManySeries, namedSeries } from './inputs/many-series.js';
export { wrap } from './model/angles.js';
export { Circle } from './model/circle.js';
export { type Curve, curveValues, type Wave, waveValues } from './model/curve.js';
export type { Limits } from './refine/limits.js';
export { refineWithin } from './refine/refine-within.js';
// What `plot` labels an actogram with.
export { formatMoment } from './actigraphy/epochs.js';
