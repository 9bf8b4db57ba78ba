// The steps of a delineation, which `parallel` runs on different threads, and what `plot` needs. Not public API.
export { checkRecording, namedLeads } from './inputs/recording.js';
export { Delineation } from './results/delineation.js';
export { join } from './stretches/join.js';
export { type Reading, readStretch } from './stretches/read-stretch.js';
export { split, type Stretch } from './stretches/split.js';
export { WAVE_NAMES, buildWaves } from './waves/marks.js';
export { assessBeats } from './variability/assess.js';
