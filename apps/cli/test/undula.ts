import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';

export const bin = fileURLToPath(new URL('../bin/undula.js', import.meta.url));

/** Runs the built command. */
export function undula(args, options = {}) {
  return spawnSync(process.execPath, [bin, ...args], {
    encoding: 'utf8',
    maxBuffer: 1e9,
    ...options,
  });
}

export function json(args, options) {
  const { status, stdout, stderr } = undula([...args, '--json'], options);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}
