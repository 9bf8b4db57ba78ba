import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const root = fileURLToPath(new URL('.', import.meta.url));

export const SLOW = '**/test/**/*.slow.test.ts';

export default defineConfig({
  root,
  // Tests run the built packages natively: it is what users get, and kernels are several times quicker so.
  resolve: {
    alias: [
      { find: /^@undula\/([\w-]+)$/, replacement: `${root}packages/$1/dist/index.js` },
      { find: /^@undula\/([\w-]+)\/(internal.*)$/, replacement: `${root}packages/$1/dist/$2.js` },
      { find: /^#test\/(.*)$/, replacement: `${root}test/support/$1` },
    ],
  },
  test: {
    include: ['{packages,apps}/*/test/**/*.test.ts', 'test/**/*.test.ts'],
    exclude: ['**/node_modules/**', SLOW],
    setupFiles: ['test/support/setup.ts'],
    server: { deps: { external: [/\/(build|dist)\//] } },
    isolate: false,
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
