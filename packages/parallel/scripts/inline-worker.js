// Bundles the browser's worker into a module that holds its text. A worker made from text needs
// nothing of the user's bundler, which cannot follow a worker's address inside a dependency.
import { writeFileSync } from 'node:fs';
import { build } from 'esbuild';

/** esbuild drops more of the siblings' own modules than of their bundles. */
const unbundled = {
  name: 'unbundled',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^@undula\// }, ({ path }) => {
      const [, name, ...entry] = path.split('/');
      return bundler.resolve(`../${name}/build/${entry.join('/') || 'index'}.js`, {
        kind: 'import-statement',
        resolveDir: process.cwd(),
      });
    }),
};

const { outputFiles } = await build({
  entryPoints: ['build/worker/browser.js'],
  plugins: [unbundled],
  bundle: true,
  minify: true,
  write: false,
  legalComments: 'inline',
});
writeFileSync(
  'build/pool/worker-source.js',
  `export const WORKER_SOURCE = ${JSON.stringify(outputFiles[0].text)};\n`,
);
