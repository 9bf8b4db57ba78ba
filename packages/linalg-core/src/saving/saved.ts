import { describe, listNames } from '../errors/describe.js';
import { UndulaError } from '../errors/undula-error.js';
import { isRecord } from '../inputs/check-type.js';
import { checksum, decode, encode } from './encoding.js';

/** A saved result, ready for `JSON.stringify`. `Format` says what it holds, and so what `fromJSON` gives back. */
export interface Saved<Format extends string = string> {
  /** What was saved, such as `undula/fmm`. */
  readonly format: Format;
  /** The version of that format. Every later release opens it. */
  readonly version: number;
  /** Detects damage to the content. */
  readonly checksum: string;
  /** The result's data. */
  readonly content: unknown;
}

/** To change what a format holds, raise its version, and have its builder migrate older content. */
export function save<Format extends string>(
  format: Format,
  data: object,
  version = 1,
): Saved<Format> {
  const content = encode(data);
  return { format, version, checksum: checksum(content), content };
}

const damaged = (reason: string, cause?: unknown) =>
  new UndulaError('INVALID_FILE', `The saved fit is damaged: ${reason}`, { cause });

/** The saved object itself, whether it comes as text or already parsed. */
export function parseSaved(json: unknown): Record<string, unknown> & { format: string } {
  let saved = json;
  try {
    if (typeof json === 'string') saved = JSON.parse(json.replace(/^\uFEFF/, ''));
  } catch (cause) {
    if (/^\s*[^\s{]/.test(json as string))
      throw new UndulaError(
        'INVALID_FILE',
        'This is not a saved fit, which is JSON. If it holds data, fit a model to it first.',
        { cause },
      );
    throw damaged('it is not valid JSON, and may have been cut short.', cause);
  }
  if (isRecord(saved) && typeof saved.format === 'string')
    return { ...saved, format: saved.format };
  throw new UndulaError(
    'INVALID_FILE',
    'This is not a saved fit: it has no "format". If it holds data, fit a model to it first.',
  );
}

/** Checks a saved result, and gives its content to the builder of its format. */
export function load<T>(
  json: unknown,
  builders: Readonly<Record<string, (content: never, version: number) => T>>,
  latest = 1,
): T {
  const saved = parseSaved(json);
  const { format, version } = saved;
  if (!Object.hasOwn(builders, format)) {
    throw new UndulaError(
      'INVALID_FILE',
      `The saved fit has the format ${describe(format)}, but this reads ${listNames(Object.keys(builders))}.`,
    );
  }
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1)
    throw damaged(`its version is ${describe(version)}.`);
  if (version > latest) {
    throw new UndulaError(
      'UNSUPPORTED_VERSION',
      `The fit was saved in format version ${version}, by a newer release; this one reads up to version ${latest}. Upgrade Undula.`,
    );
  }
  try {
    const content = decode(saved.content);
    if (checksum(encode(content)) === saved.checksum)
      return builders[format](content as never, version);
  } catch (cause) {
    throw damaged('its content is not what its format holds.', cause);
  }
  throw damaged('its content does not match its checksum.');
}
