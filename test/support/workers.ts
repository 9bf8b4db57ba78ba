import { afterEach, beforeEach, vi } from 'vitest';

/** The options with which Node runs the packages' source. */
export const FROM_SOURCE = `--import=${new URL('source-hooks.js', import.meta.url).href}`;

/** Has the workers that a file's tests start run the source too. */
export function useSourceInWorkers() {
  beforeEach(() => void vi.stubEnv('NODE_OPTIONS', FROM_SOURCE));
  afterEach(() => void vi.unstubAllEnvs());
}
