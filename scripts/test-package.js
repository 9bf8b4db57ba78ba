// Runs the tests of the package in the working directory, against the source and with no build.
// Further arguments go to vitest.
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { install, pnpm, root } from './workspace.js';

if (!existsSync(`${root}node_modules`)) install();
pnpm([
  'exec',
  'vitest',
  'run',
  `packages/${basename(process.cwd())}/test/`,
  ...process.argv.slice(2),
]);
