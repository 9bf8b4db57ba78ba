import type { SignalRecord, StoredSignal } from '@undula/tables';
import type { DatedNotice } from '../notices/dated-notice.js';
import type { ReadFlags } from '../options/flags.js';

export interface RecordingFlags extends ReadFlags {
  readonly rate?: number;
  readonly leads?: readonly string[];
}

/** An electrocardiogram, from a table, a WFDB record or an EDF file. */
export interface Recording {
  readonly leads: Readonly<Record<string, StoredSignal>>;
  /** The samples a second, if the file tells. */
  readonly sampleRate?: number;
  /** Each lead's unit, if the file tells. */
  readonly units: Readonly<Record<string, string | undefined>>;
}

/** The signals of a record, which `pickLeads` has chosen. */
export function fromRecord(record: SignalRecord<StoredSignal>, notices: DatedNotice[]): Recording {
  notices.push(...record.notices);
  return { leads: record.signals, sampleRate: record.sampleRate, units: record.units };
}
