// Writes a tarball of the root and of each project: node scripts/pack.js [FOLDER]
import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { PROJECTS } from './projects.js';
import { installAndBuild, pnpm, root } from './workspace.js';

const destination = resolve(process.env.INIT_CWD ?? '.', process.argv[2] ?? `${root}tarballs`);
mkdirSync(destination, { recursive: true });
installAndBuild({ project: '@undula/cli', quiet: true });
// pnpm, unlike npm, turns workspace: versions into real ones and brings the root's licence along.
pnpm(
  [
    '--include-workspace-root',
    '--filter=undula',
    ...PROJECTS.map(({ manifest }) => `--filter=${manifest.name}`),
    'pack',
    '--pack-destination',
    destination,
  ],
  { quiet: true },
);
console.log(`The tarballs are in ${destination}`);
