import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished } from 'vitest';

export const bin = fileURLToPath(new URL('../bin/undula.js', import.meta.url));

/** A command line's words. Single quotes keep spaces. */
export const words = (line) =>
  [...line.matchAll(/'([^']*)'|\S+/g)].map(([word, quoted]) => quoted ?? word);

/** Runs the built command in a fresh folder with these files, which goes when the test ends. */
export function workspace(files = {}, env = {}) {
  const cwd = mkdtempSync(join(tmpdir(), 'undula-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  const spawn = (line, input) =>
    spawnSync(process.execPath, [bin, ...words(line)], {
      cwd,
      env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...env },
      input,
      encoding: 'utf8',
      maxBuffer: 1e9,
    });
  const run = (line, input) => {
    const { status, stdout, stderr } = spawn(line, input);
    expect(status, stderr).toBe(0);
    return stdout;
  };
  return {
    cwd,
    run,
    json: (line, input) => JSON.parse(run(`${line} --json`, input)),
    /** A run that may end with any status. */
    spawn,
    warnings: (line, input) => spawn(line, input).stderr,
    /** The message of a run that must fail, briefly and without a stack trace. */
    fail(line, input) {
      const { status, stdout, stderr } = spawn(line, input);
      expect([status, stdout]).toEqual([1, '']);
      expect(stderr).not.toMatch(/\n\s+at |unexpected/);
      return stderr;
    },
    read: (name) => readFileSync(join(cwd, name), 'utf8'),
    list: () => readdirSync(cwd).sort(),
  };
}
