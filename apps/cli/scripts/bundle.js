// Bundles the command, so that it starts from a few files and not from hundreds. What only some
// runs need is split off. The dependencies of package.json, all slow and seldom needed, stay outside.
import { readFileSync, writeFileSync } from 'node:fs';
import { transform } from 'esbuild';
import { build } from 'vite';
import { noticesOf, RULE } from '../../../scripts/notices.js';
import { bundleHolidays } from './bundle-holidays.js';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

/** Each has the modules that match, and all that those import. `--help` needs only the first. */
const CHUNKS = {
  help: /commander|commonjsHelpers|options\/examples|\0node:/,
  common: /linalg-core\/dist|commands\/fit|options\/parsers/,
};

/** commander imports both, which is slow. It has no subcommand here that is a program of its own. */
const STAND_INS = new Map([
  ['\0node:child_process', 'export default {}'],
  ['\0node:process', 'export default process'],
]);

const standIns = {
  name: 'stand-ins',
  enforce: 'pre',
  resolveId: (id) => (STAND_INS.has(`\0${id}`) ? `\0${id}` : null),
  load: (id) => STAND_INS.get(id),
};

// Compiling is much of a short run. The lines stay short, because a crash prints one.
const minify = {
  name: 'minify',
  renderChunk: {
    order: 'post',
    handler: async (code) =>
      (
        await transform(code, {
          format: 'esm',
          minify: true,
          lineLimit: 200,
          legalComments: 'none',
        })
      ).code,
  },
};

const { output } = await build({
  configFile: false,
  logLevel: 'error',
  plugins: [standIns, minify],
  ssr: { noExternal: true, external: [...Object.keys(dependencies), 'date-holidays'] },
  build: {
    ssr: true,
    target: 'node20',
    commonjsOptions: { requireReturnsDefault: 'auto' },
    rollupOptions: {
      input: {
        main: 'src/main.ts',
        'chunks/worker': 'src/groups/worker.ts',
        // parallel starts its workers from ../worker/node.js.
        'worker/node': 'node_modules/@undula/parallel/dist/worker/node.js',
      },
      output: {
        paths: { 'date-holidays': '#date-holidays' },
        chunkFileNames: 'chunks/[name]-[hash].js',
        manualChunks: (id) => Object.keys(CHUNKS).find((name) => CHUNKS[name].test(id)),
      },
    },
  },
});
const inCore = readFileSync('node_modules/@undula/linalg-core/dist/NOTICES.txt', 'utf8');
const notices = noticesOf(output.flatMap(({ moduleIds }) => moduleIds));
writeFileSync('dist/NOTICES.txt', [notices, inCore, await bundleHolidays()].join(RULE));
