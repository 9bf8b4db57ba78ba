import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { watch } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { bin, workspace } from './undula';

const day = (t) => new Date(Date.UTC(2024, 0, 1 + t)).toISOString().slice(0, 10);
const rows = (length, row) => Array.from({ length }, (_, t) => row(t)).join('\n');
const sold = (t, wild) => (t === wild ? 900 : 20 + ((t * t) % 11));
const FILES = {
  'calm.csv': `day,y\n${rows(60, (t) => `${day(t)},${sold(t)}`)}\n`,
  'wild.csv': `day,y\n${rows(60, (t) => `${day(t)},${sold(t, 40)}`)}\n`,
};

test.each([
  'forecast wild.csv',
  "kdglm wild.csv --time day --family poisson --formula 'y ~ 1'",
  'warpdlm wild.csv --time day --nsave 200 --nburn 200 --seed 1',
])("%s names a wild value by the file's date", (line) => {
  const { notices, warnings } = workspace(FILES).json(line);
  const wild = notices.find(({ code }) => ['WILD_VALUE', 'OUTLIERS'].includes(code));
  expect(wild).toMatchObject({
    severity: 'warning',
    times: ['2024-02-10'],
    message: expect.stringContaining('900 at 2024-02-10'),
  });
  expect(warnings).toContain(wild.message);
});

test('--strict fails on a warning, and not on a note; the remedy is a flag that works', () => {
  const { cwd } = workspace(FILES);
  const run = (...args) =>
    spawnSync(process.execPath, [bin, 'forecast', ...args, '--strict'], { cwd, encoding: 'utf8' });
  expect(run('calm.csv')).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringContaining('The time is "day"'),
  });
  expect(run('wild.csv')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('To keep such values, set --no-clean.'),
  });
  expect(run('wild.csv', '--no-clean').status).toBe(0);
});

test('a notice that holds for many series is shown once, with their number', () => {
  const lines = rows(
    6 * 60,
    (i) => `${day(i % 60)},s${Math.floor(i / 60)},${sold(i % 60, 30 + Math.floor(i / 60))}`,
  );
  const { json, warnings } = workspace({ 'a.csv': `day,shop,y\n${lines}\n` });
  expect(warnings('forecast a.csv')).toMatch(/^Warning: 6 series [^\n]*900 at 2024-01-31[^\n]*\n$/);
  const { notices, groups } = json('forecast a.csv');
  expect(notices.at(-1).series).toHaveLength(6);
  expect(groups[5].notices).toMatchObject([{ code: 'OUTLIERS', times: ['2024-02-05'] }]);
});

describe.skipIf(process.platform === 'win32')('nothing is lost', () => {
  test('by an update of a fit that another run has changed', async () => {
    const { cwd, run, json, list } = workspace(FILES);
    run('forecast calm.csv --save fit.json');
    const first = spawn(process.execPath, [bin, 'update', 'fit.json', '-', '--save', 'fit.json'], {
      cwd,
    });
    // It has opened the fit once it has taken more of its input than a pipe holds.
    await new Promise((done) =>
      first.stdin.write(`day,y\n${day(60)},21\n${'\n'.repeat(1 << 20)}`, done),
    );
    run('update fit.json - --save fit.json', `day,y\n${day(60)},22\n${day(61)},23\n`);
    first.stdin.end();
    expect(await once(first, 'exit')).toEqual([1, null]);
    expect(json('forecast fit.json').forecast[0].time).toBe(day(62));
    expect(list()).toEqual(['calm.csv', 'fit.json', 'wild.csv']);
  });

  test('by output that a file takes only a part of', () => {
    const script = 'ulimit -f 4; "$0" "$1" forecast calm.csv 200 --out - > out.csv';
    const options = { cwd: workspace(FILES).cwd, encoding: 'utf8' };
    expect(spawnSync('sh', ['-c', script, process.execPath, bin], options)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('Cannot write'),
    });
  });

  test('by an interruption', async () => {
    const { cwd, read, list } = workspace({ ...FILES, 'out.csv': 'old' });
    // Nobody reads the pipe, so the run waits between its two outputs.
    spawnSync('mkfifo', ['pipe'], { cwd });
    const child = spawn(
      process.execPath,
      [bin, 'forecast', 'calm.csv', '--out', 'out.csv', '--save', 'pipe'],
      { cwd },
    );
    const watcher = watch(cwd, () => (watcher.close(), child.kill('SIGINT')));
    expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
    expect([read('out.csv'), list()]).toEqual(['old', ['calm.csv', 'out.csv', 'pipe', 'wild.csv']]);
  });
});
