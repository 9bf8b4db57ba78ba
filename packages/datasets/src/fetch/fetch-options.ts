import { checkName, checkOptions, invalidArgument } from '@undula/linalg-core/internal/checks';
import { Folder } from './folder.js';
import { nodeHost } from './node-host.js';

/** Options of {@link fetchDataset} and {@link loadDataset}. */
export interface FetchOptions {
  /** A mirror that serves `NAME.rda` below this address. In Node, the default is `UNDULA_DATA_URL`. */
  readonly baseUrl?: string;
  /**
   * A local folder that holds `NAME.rda`. Nothing is then downloaded. It needs Node, where the
   * default is `UNDULA_DATA_DIR` unless the option `baseUrl` is given.
   */
  readonly directory?: string;
  /**
   * Where Node keeps downloads. The default is `UNDULA_CACHE_DIR`, or else `undula` in the user's
   * folder of caches. A browser uses its own cache.
   */
  readonly cacheDirectory?: string;
  /** Stops a download. */
  readonly signal?: AbortSignal;
}

/** Where to look for a file. */
export interface Sources {
  readonly baseUrl?: string;
  readonly local?: Folder;
  readonly cache?: Folder;
  readonly signal?: AbortSignal;
}

export function checkFetchOptions(caller: string, options: FetchOptions): void {
  checkOptions(caller, options, ['baseUrl', 'directory', 'cacheDirectory', 'signal']);
  for (const name of ['baseUrl', 'directory', 'cacheDirectory'] as const) {
    if (options[name] !== undefined) checkName(`The value of option ${name}`, options[name]);
  }
  if (options.signal !== undefined && !(options.signal instanceof AbortSignal)) {
    throw invalidArgument('signal', 'an AbortSignal', options.signal);
  }
}

/** Fills in the options from the environment. An empty variable counts as unset. */
export function findSources({ baseUrl, directory, cacheDirectory, signal }: FetchOptions): Sources {
  const host = nodeHost();
  if (!host) {
    if (directory === undefined) return { baseUrl, signal };
    throw invalidArgument('directory', 'left out outside Node', directory);
  }
  const { env } = host;
  const folder = (path?: string) => (path ? new Folder(host, path) : undefined);
  return {
    baseUrl: baseUrl ?? (env.UNDULA_DATA_URL || undefined),
    local: folder(directory ?? (baseUrl ? undefined : env.UNDULA_DATA_DIR)),
    cache: folder(cacheDirectory ?? (env.UNDULA_CACHE_DIR || Folder.userCache(host))),
    signal,
  };
}
