// Installs and builds, leaving standard input and output to the command, then runs the command.
import { existsSync } from 'node:fs';
import { installAndBuild, root } from './workspace.js';

if (!existsSync(`${root}apps/cli/dist`)) console.error('Installing and building Undula…');
installAndBuild({ project: '@undula/cli', quiet: true });

// npm moves to the checkout's root, but file names are relative to where the user stands.
process.chdir(process.env.INIT_CWD ?? '.');
if (process.argv.length === 2) process.argv.push('demo');
await import('../apps/cli/dist/main.js');
