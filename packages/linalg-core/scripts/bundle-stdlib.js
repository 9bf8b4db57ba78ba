// Puts the special functions of @stdlib into one module, with their licences beside it.
import { rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { noticesOf } from '../../../scripts/notices.js';

const file = 'build/special/stdlib.js';
const { metafile } = await build({
  entryPoints: [file],
  outfile: file,
  allowOverwrite: true,
  bundle: true,
  format: 'esm',
  minify: true,
  metafile: true,
  legalComments: 'none',
  banner: {
    js: '/*! Special functions of @stdlib. NOTICES.txt in this package has their licences. */',
  },
});
writeFileSync('dist/NOTICES.txt', noticesOf(Object.keys(metafile.inputs)));
for (const unused of [`${file}.map`, 'dist/special/stdlib.d.ts']) rmSync(unused);
