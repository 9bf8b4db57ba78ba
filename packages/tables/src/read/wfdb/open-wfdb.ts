import type { Notice } from '@undula/linalg-core';
import { describe, isRecord, listNames } from '@undula/linalg-core/internal/checks';
import { warning } from '@undula/linalg-core/internal/notices';
import { decodeText } from '../bytes/decode-text.js';
import { toContent } from '../bytes/to-content.js';
import { invalidFile } from '../file-errors.js';
import { checkBytes } from '../limits.js';
import { checkReadOptions } from '../read-options.js';
import { buildRecord } from '../signals/build-record.js';
import {
  type BinaryFile,
  type ByteSource,
  isByteSource,
  limitFiles,
} from '../signals/byte-source.js';
import { checkSignalOptions, chooseSignals } from '../signals/choose-signals.js';
import type { SignalOptions, SignalRecord, StoredSignal } from '../signals/signal.js';
import { isReadable, openSignal, unreadableFormat } from './open-signal.js';
import { type Header, parseHeader, type SignalSpec } from './parse-header.js';
import { joinSegments, readLayout } from './segments.js';

/**
 * A record's signal file. Where a record has several, or has segments with headers of their own,
 * give an object of the files by name, or a function that gets one from its name.
 */
export type WfdbFiles =
  | BinaryFile
  | Readonly<Record<string, BinaryFile | string>>
  | ((name: string) => BinaryFile | string | Promise<BinaryFile | string>);

async function findFile(files: WfdbFiles, name: string, isOnly: boolean): Promise<unknown> {
  let file: unknown;
  if (typeof files === 'function') file = await files(name);
  else if (
    isRecord(files) &&
    !('byteLength' in files || files instanceof Blob || isByteSource(files))
  )
    file = Object.hasOwn(files, name) ? files[name] : undefined;
  else if (isOnly) file = files;
  if (file != null) return file;
  throw invalidFile(
    `The WFDB header names the file ${describe(name)}, which was not given under that name.`,
  );
}

async function readHeaderText(file: unknown, maxBytes: number): Promise<string> {
  if (isByteSource(file)) checkBytes('The header', file.size, maxBytes);
  const content = await toContent(isByteSource(file) ? file.read(0, file.size) : file, maxBytes);
  if (typeof content !== 'string') return decodeText(content, checkReadOptions({}));
  if (!/^[^\n\r]*\.hea$/i.test(content)) return content;
  throw invalidFile(
    `A WFDB header is given by its content, but ${describe(content)} is its name. Read it first, with readFile or fetch.`,
  );
}

/**
 * Opens a WFDB record as {@link readWfdb} reads it, but decodes only the parts that are asked for.
 * Use it for a recording of many hours.
 *
 * @param header - The content of the `.hea` file.
 * @param files - The files that it names. One that is a {@link ByteSource} is never held whole.
 * @param options - Which signals to open.
 *
 * @example
 * ```ts
 * import { openWfdb } from 'undula/tables';
 *
 * const header = 'tiny 1 500 3\ntiny.dat 16 200/mV 16 0 0 300 0 II\n';
 * const { signals } = await openWfdb(header, Int16Array.of(0, 100, 200).buffer);
 * console.log(signals.II.slice(1, 3)); // 0.5 and 1
 * ```
 */
export async function openWfdb(
  header: string | Uint8Array | ArrayBuffer | Blob,
  files: WfdbFiles,
  options: SignalOptions = {},
): Promise<SignalRecord<StoredSignal>> {
  const maxBytes = checkSignalOptions('openWfdb', options);
  const notices: Notice[] = [];
  const notify = (notice: Notice) => void notices.push(notice);
  const readHeader = async (file: unknown) =>
    parseHeader(await readHeaderText(file, maxBytes), notify);
  const main = await readHeader(header);
  const layout =
    main.segments &&
    (await readLayout(main, async (name) => readHeader(await findFile(files, name, false))));
  const all = (layout ?? main).signals.map((spec) => ({
    ...spec,
    spec,
    sampleRate: main.frameRate * spec.perFrame,
  }));
  let chosen = chooseSignals(all, options);
  if (!options.signals && !layout?.isVariable && all.some(isReadable) && !all.every(isReadable)) {
    const series = all.filter((one) => !isReadable(one)).map(({ name }) => name);
    notify(
      warning(
        'UNREAD_SIGNAL',
        `Signals in a format that cannot be read were left out: ${listNames(series)}.`,
        { series },
      ),
    );
    chosen = all.filter(isReadable);
  }

  const isOnly = !layout && chosen.every(({ file }) => file === chosen[0].file);
  const toSource = limitFiles(maxBytes);
  const sources = new Map<string, ByteSource>();
  async function open(spec: SignalSpec, own: Header): Promise<StoredSignal> {
    if (!isReadable(spec)) throw unreadableFormat(spec);
    const { file } = spec;
    const source = sources.get(file) ?? (await toSource(await findFile(files, file, isOnly), file));
    sources.set(file, source);
    return openSignal(spec, own, source, notify);
  }
  const opened = [];
  for (const one of chosen)
    opened.push({
      ...one,
      signal: await (layout ? joinSegments(one.spec, layout, open) : open(one.spec, main)),
    });
  return buildRecord(opened, notices);
}
