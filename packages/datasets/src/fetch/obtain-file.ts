import { UndulaError } from '@undula/linalg-core';
import { download } from './download.js';
import type { Sources } from './fetch-options.js';

/** A file whose content is known in advance. */
export interface PinnedFile {
  readonly name: string;
  readonly baseUrl: string;
  readonly sha256: string;
}

const MAX_BYTES = 4 * 2 ** 20;
const TIMEOUT = 60_000;

/** The file's bytes, from the local folder, the cache or the network. Each is checked alike. */
export async function obtainFile(
  file: PinnedFile,
  sources: Sources,
  timeout = TIMEOUT,
): Promise<Uint8Array> {
  const { local, cache, signal } = sources;
  const home = `${file.baseUrl}/${file.name}`;
  const isGenuine = async (bytes: Uint8Array<ArrayBuffer>) => (await sha256(bytes)) === file.sha256;
  if (local) {
    const bytes = await local.read(file.name, MAX_BYTES);
    if (bytes && (await isGenuine(bytes))) return bytes;
    const problem = bytes ? 'does not have the expected SHA-256' : 'is absent or cannot be read';
    throw new UndulaError(
      bytes ? 'INVALID_FILE' : 'DOWNLOAD_FAILED',
      `${local.pathOf(file.name)} ${problem}. Save ${home} there, or change UNDULA_DATA_DIR.`,
      { remedy: { option: 'directory', when: 'For another folder' } },
    );
  }
  const cached = await cache?.read(file.name, MAX_BYTES);
  if (cached && (await isGenuine(cached))) return cached;

  const url = resolveUrl(sources.baseUrl ?? file.baseUrl, file.name);
  let bytes;
  try {
    bytes = await download(url, { maxBytes: MAX_BYTES, timeout, signal });
    if (!(await isGenuine(bytes))) throw new Error('it does not have the expected SHA-256');
  } catch (cause) {
    const advice = `To work offline, save ${home} in a folder and set UNDULA_DATA_DIR to that, or set UNDULA_DATA_URL to a mirror.`;
    const remedy = {
      option: 'directory',
      when: 'For that folder',
      otherwise: { option: 'baseUrl', when: 'For a mirror' },
    };
    throw new UndulaError(
      'DOWNLOAD_FAILED',
      `Could not download ${url.origin}${url.pathname}: ${describeFailure(cause)}. ${advice}`,
      { cause, remedy },
    );
  }
  // A cache that cannot be written costs only another download.
  await cache?.write(file.name, bytes).catch(() => undefined);
  return bytes;
}

function resolveUrl(baseUrl: string, name: string): URL {
  const page = (globalThis as { location?: Location }).location?.href;
  const url = URL.canParse(baseUrl, page) ? new URL(baseUrl, page) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) {
    // The address is not quoted, since it may hold a password.
    throw new UndulaError(
      'INVALID_ARGUMENT',
      'The mirror must be an http or https address with no user name or password. Change UNDULA_DATA_URL.',
      { remedy: { option: 'baseUrl', when: 'For this run alone' } },
    );
  }
  url.pathname = `${url.pathname.replace(/\/$/, '')}/${name}`;
  return url;
}

/** Node's `fetch` says only "fetch failed", and keeps the reason as the cause. */
function describeFailure(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return (error.cause instanceof Error && error.cause.message) || error.message;
}

async function sha256(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  if (!crypto.subtle) throw new Error('only a page on https or localhost can check a SHA-256');
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
