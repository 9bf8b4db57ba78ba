// Bundles the browser's worker into a module that holds its text. A worker made from text needs
// nothing of the user's bundler, which cannot follow a worker's address inside a dependency.
import { writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const entry = 'build/worker/browser.js';
const { outputFiles } = await build({
  entryPoints: [entry],
  bundle: true,
  minify: true,
  write: false,
  legalComments: 'inline',
});
writeFileSync(
  'build/pool/worker-source.js',
  `export const WORKER_SOURCE = ${JSON.stringify(outputFiles[0].text)};\n`,
);
