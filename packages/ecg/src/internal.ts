// The steps of a delineation, which `parallel` runs on different threads, and what `plot` needs. Not public API.
export { type Lead, openLead } from './inputs/lead.js';
export { toRows } from './results/rows.js';
export { checkRecording, namedLeads } from './inputs/recording.js';
export { Delineation } from './results/delineation.js';
export { PAUSE } from './results/events.js';
export { join } from './stretches/join.js';
export { type Reading, readStretch } from './stretches/read-stretch.js';
export { split, type Stretch } from './stretches/split.js';
export { WAVE_NAMES, buildWaves } from './waves/marks.js';
export { assessBeats } from './variability/assess.js';
export { compactReading } from './stretches/compact-reading.js';
