// Compiles the package in the working directory: its modules into build/, from which bundle.js
// makes what is published, and its declarations into dist/. `npm run typecheck` checks the types.
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';

for (const folder of ['build', 'dist']) rmSync(folder, { recursive: true, force: true });
await build({
  entryPoints: ['src/**/*.ts'],
  outbase: 'src',
  outdir: 'build',
  format: 'esm',
  target: 'es2023',
  charset: 'utf8',
  sourcemap: true,
  sourcesContent: false,
});
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const flags = ['--emitDeclarationOnly', '--noCheck'];
process.exitCode = spawnSync(process.execPath, [tsc, ...flags], { stdio: 'inherit' }).status ?? 1;
