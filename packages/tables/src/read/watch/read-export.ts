import { findTable } from '../grid/find-table.js';
import type { RawTable } from '../raw-table.js';
import type { Settings } from '../read-options.js';
import { splitText } from '../text/split-rows.js';
import type { WatchExport } from './find-export.js';
import { readActigraph } from './read-actigraph.js';
import { readActiware } from './read-actiware.js';
import { readAwd } from './read-awd.js';
import { readMotionware } from './read-motionware.js';

/** An ActTrust's report is a plain table below a ruled header. */
function readCondor(text: string, settings: Settings): RawTable {
  const body = text.replace(/^[^]*?\n\+-+\+\n/, (header) => header.replace(/[^\n]/g, ''));
  return { ...findTable(splitText(body, ';'), settings), delimiter: ';' };
}

const READERS: Record<WatchExport, (text: string, settings: Settings) => RawTable> = {
  awd: readAwd,
  actiware: readActiware,
  actigraph: readActigraph,
  motionware: readMotionware,
  condor: readCondor,
};

/** An activity watch's export, as a table with a row an epoch. */
export function readWatchExport(kind: WatchExport, text: string, settings: Settings): RawTable {
  return READERS[kind](text, settings);
}
