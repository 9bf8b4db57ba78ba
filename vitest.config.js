import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const root = fileURLToPath(new URL('.', import.meta.url));

export const SLOW = '**/test/**/*.slow.test.ts';

export default defineConfig({
  root,
  resolve: {
    alias: [
      { find: /^@undula\/([\w-]+)$/, replacement: `${root}packages/$1/src/index.ts` },
      { find: /^@undula\/([\w-]+)\/(internal.*)$/, replacement: `${root}packages/$1/src/$2.ts` },
      { find: /^#test\/(.*)$/, replacement: `${root}test/support/$1` },
    ],
  },
  test: {
    include: ['{packages,apps}/*/test/**/*.test.ts', 'test/**/*.test.ts'],
    exclude: ['**/node_modules/**', SLOW],
    setupFiles: ['test/support/setup.ts'],
    execArgv: ['--import', new URL('test/support/source-hooks.js', import.meta.url).href],
    server: { deps: { external: [/\/packages\/[\w-]+\/(src|dist)\//] } },
    isolate: false,
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
