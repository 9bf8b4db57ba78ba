import {
  contentReader,
  datasetReader,
  type DatedNotice,
  list,
  type Needs,
  type Reader,
  type ReadFlags,
  Source,
  usageError,
} from '@undula/analysis';
import { type ExportNotes, pickLeads, readExportNotes } from '@undula/analysis/ecg';
import { listDatasets } from '@undula/datasets';
import { checkChoice, describe } from '@undula/linalg-core/internal/checks';
import { readEdf, readWfdb, type SignalOptions, type SignalRecord } from '@undula/tables';
import { OWN_FILE, type Settings } from '../settings.js';

/** What the page knows of the data: the settings, and the user's file if they name it. */
export interface FitRequest {
  readonly settings: Settings;
  readonly file?: {
    readonly id: number;
    readonly name: string;
    readonly content: Blob;
    /** The files that came with it. */
    readonly others: readonly File[];
  };
}

/** A table that is open. */
export interface Opened {
  /** Its name on the command line, and the flags that read it. */
  readonly name: string;
  readonly flags: Omit<ReadFlags, 'onSheets'>;
  readonly read: Reader;
  readonly sheets: readonly string[];
  /** Reads some signals of the record, if the table is made of one. */
  readonly record?: (signals: SignalOptions['signals']) => Promise<SignalRecord>;
  /** What a device wrote above its samples. */
  readonly notes?: ExportNotes;
}

/** Every column, for the page to show. One with a bad cell is an error only where it is used. */
export const WHOLE: Needs = { zones: true, lenient: true };

/** A reader that keeps what it has read, so that a changed setting does not parse the file again. */
function remembering(read: Reader): Reader {
  const kept = new Map<string, { source: Source; heard: DatedNotice[] }>();
  return async (needs, notices) => {
    const key = JSON.stringify({ ...needs, labels: String(needs.labels ?? '') });
    const heard: DatedNotice[] = [];
    const found = kept.get(key) ?? { source: await read(needs, heard), heard };
    if (kept.set(key, found).size > 3) kept.delete([...kept.keys()][0]);
    notices.push(...found.heard);
    return found.source;
  };
}

async function openFile(name: string, content: Blob, given: ReadFlags): Promise<Opened> {
  const bytes = new Uint8Array(await content.arrayBuffer());
  let sheets: readonly string[] = [];
  const onSheets = (names: readonly string[]) => (sheets = names);
  const notes = readExportNotes(bytes, given);
  const layout = notes.sampleRate === undefined ? {} : notes.layout;
  const whole = remembering(contentReader(bytes, { ...given, ...layout, onSheets }));
  await whole(WHOLE, []);
  return { name: name.replace(/^-/, './-'), flags: given, read: whole, sheets, notes };
}

async function openRecord({
  name,
  content,
  others,
}: NonNullable<FitRequest['file']>): Promise<Opened> {
  const findFile = (wanted: string) => {
    const file = others.find((other) => other.name === wanted);
    if (file) return file;
    throw usageError(
      `The record also needs ${describe(wanted)}. Choose or drop both files together.`,
    );
  };
  const record = (signals: SignalOptions['signals']) =>
    /\.hea$/i.test(name) ? readWfdb(content, findFile, { signals }) : readEdf(content, { signals });
  // A signal that is no lead must not keep the record from opening.
  const { signals } = await record(undefined).catch(() => record(pickLeads({}, [])));
  const columns = Object.entries(signals).map(
    ([lead, values]) =>
      [lead, Array.from(values, (value) => (Number.isNaN(value) ? null : value))] as const,
  );
  const source = new Source(Object.fromEntries(columns));
  return { name, flags: {}, read: () => Promise.resolve(source), sheets: [], record };
}

let latest: { key: string; opened: Opened } | undefined;

/** The request's table. */
export async function openTable({ settings, file }: FitRequest): Promise<Opened> {
  const { data, sheet, dateOrder, decimal, missing, model } = settings;
  if (data !== OWN_FILE || !file) {
    const bundled = listDatasets().flatMap(({ name, bundled }) => (bundled ? [name] : []));
    const read = datasetReader(checkChoice('The data set', data, bundled), {});
    return { name: `dataset:${data}`, flags: {}, read, sheets: [] };
  }
  // The times of a screen may be a header of plain numbers.
  const given = {
    sheet,
    dateOrder,
    decimal,
    missing: missing && list(missing),
    header: model === 'screen',
  };
  const flags = Object.fromEntries(Object.entries(given).filter(([, value]) => value));
  const key = JSON.stringify([file.id, flags]);
  if (latest?.key !== key)
    latest = {
      key,
      opened: await (/\.(hea|[eb]df)$/i.test(file.name)
        ? openRecord(file)
        : openFile(file.name, file.content, flags)),
    };
  return latest.opened;
}
