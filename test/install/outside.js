// An empty project outside the checkout, on a PATH without pnpm or the workspace's tools.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect } from 'vitest';
import { root } from '../../scripts/workspace.js';

const isClean = (folder) =>
  !folder.includes('node_modules') &&
  (existsSync(join(folder, 'node')) || !existsSync(join(folder, 'pnpm')));
const inherited = Object.entries(process.env).filter(
  ([name]) =>
    !/^(npm_(?!config_(registry|cafile|cache|userconfig))|pnpm_|undula_|node_(path|env)$|init_cwd$)/i.test(
      name,
    ),
);
const env = {
  ...Object.fromEntries(inherited),
  PATH: process.env.PATH.split(delimiter).filter(isClean).join(delimiter),
};

export function run(cwd, program, ...args) {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, env, encoding: 'utf8' });
  expect(status, `${program} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

/** Makes a project, and installs into it with plain npm. */
export function install(folder, ...sources) {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...sources);
  return folder;
}

/** Checks a file strictly, the installed declarations included. */
export function typeCheck(folder, file) {
  for (const [module, resolution] of [
    ['nodenext', 'nodenext'],
    ['esnext', 'bundler'],
  ]) {
    const flags = [
      '--noEmit',
      '--strict',
      '--target',
      'es2022',
      '--module',
      module,
      '--moduleResolution',
      resolution,
    ];
    run(folder, process.execPath, join(root, 'node_modules/typescript/bin/tsc'), ...flags, file);
  }
}
