import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const root = fileURLToPath(new URL('.', import.meta.url));

export default defineConfig({
  root,
  // Tests run on the siblings' source, so an edit shows without a build.
  resolve: {
    alias: [
      { find: /^@undula\/([\w-]+)$/, replacement: `${root}packages/$1/src/index.ts` },
      { find: /^@undula\/([\w-]+)\/internal$/, replacement: `${root}packages/$1/src/internal.ts` },
      { find: /^#test\/(.*)$/, replacement: `${root}test/support/$1` },
    ],
  },
  test: {
    include: ['{packages,apps}/*/test/**/*.test.ts', 'test/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
