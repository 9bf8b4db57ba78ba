// What the command and the charts need to place times on an axis. Not public API.
export { readTimes } from './time/read-times.js';
export { indexOn, toDate } from './time/time-axis.js';
