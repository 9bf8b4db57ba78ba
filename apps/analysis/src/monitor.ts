export { answerMonitor } from './monitor/answer-monitor.js';
export { type Arrival, Follower } from './monitor/follower.js';
export { type MonitorFlags, openWatched, type WatchedTable } from './monitor/watched.js';
