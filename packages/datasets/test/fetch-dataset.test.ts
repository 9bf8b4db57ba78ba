import { testWithShared } from '#test/shared';
import { fetchDataset, listDatasets, loadDataset, readTable } from '@undula/datasets';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { findSources } from '../src/fetch/fetch-options.js';
import { obtainFile } from '../src/fetch/obtain-file.js';
import { expectRejection, fixture } from '../../tables/test/support.js';

const BYTES = fixture('visits-3-xz.rda');
let server, baseUrl, folder, requests, respond;

// Every test's default address is the loopback server, and its cache a new folder.
beforeEach(async () => {
  requests = [];
  respond = (response) => response.end(BYTES);
  server = createServer((request, response) => {
    requests.push(request.url);
    respond(response, basename(request.url));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  baseUrl = `http://127.0.0.1:${server.address().port}`;
  folder = mkdtempSync(join(tmpdir(), 'undula-'));
  vi.stubEnv('UNDULA_DATA_URL', `${baseUrl}/mirror/`);
  vi.stubEnv('UNDULA_DATA_DIR', '');
  vi.stubEnv('UNDULA_CACHE_DIR', folder);
});

afterEach(() => {
  vi.unstubAllEnvs();
  server.close();
  server.closeAllConnections();
  rmSync(folder, { recursive: true });
});

async function obtain(options = {}, timeout = undefined) {
  const sha256 = createHash('sha256').update(BYTES).digest('hex');
  const file = { name: 'visits.rda', baseUrl, sha256 };
  return Buffer.from(await obtainFile(file, findSources(options), timeout));
}

test('downloads once, and again only if the cached file is damaged', async () => {
  expect([await obtain(), await obtain()]).toEqual([BYTES, BYTES]);
  writeFileSync(join(folder, 'visits.rda'), 'damaged');
  expect(await obtain({ baseUrl })).toEqual(BYTES);
  expect(requests).toEqual(['/mirror/visits.rda', '/visits.rda']);
  expect(readFileSync(join(folder, 'visits.rda'))).toEqual(BYTES);
});

test('downloads at the same time leave one whole file', async () => {
  await Promise.all([obtain(), obtain(), obtain()]);
  expect(readdirSync(folder)).toEqual(['visits.rda']);
  expect(readFileSync(join(folder, 'visits.rda'))).toEqual(BYTES);
});

test('a cache that cannot be written does no harm', async () => {
  writeFileSync(join(folder, 'file'), '');
  expect(await obtain({ cacheDirectory: join(folder, 'file') })).toEqual(BYTES);
});

test('a local folder is checked, and nothing is downloaded', async () => {
  vi.stubEnv('UNDULA_DATA_DIR', folder);
  await expectRejection(obtain(), 'DOWNLOAD_FAILED', /visits.rda is absent.*UNDULA_DATA_DIR/);
  writeFileSync(join(folder, 'visits.rda'), 'other');
  await expectRejection(obtain(), 'INVALID_FILE', /SHA-256/);
  writeFileSync(join(folder, 'visits.rda'), BYTES);
  expect(await obtain()).toEqual(BYTES);
  expect(requests).toEqual([]);
});

test.each([
  ['SHA-256', (response) => response.end(BYTES)],
  ['404', (response) => response.writeHead(404).end()],
  ['larger than', (response) => response.end(Buffer.alloc(5e6))],
  ['closed', (response) => response.destroy()],
])('a failure (%s) says how to work offline, and caches nothing', async (reason, answer) => {
  respond = answer;
  const message = new RegExp(`${reason}.*UNDULA_DATA_DIR.*UNDULA_DATA_URL`);
  await expectRejection(fetchDataset('ecgData'), 'DOWNLOAD_FAILED', message);
  expect(readdirSync(folder)).toEqual([]);
});

test('a stalled download ends by its time limit, or by the signal', async () => {
  respond = (response) => response.write('x');
  await expectRejection(obtain({}, 20), 'DOWNLOAD_FAILED', /took over/);
  const controller = new AbortController();
  respond = () => controller.abort();
  await expectRejection(obtain({ signal: controller.signal }), 'DOWNLOAD_FAILED', /cancelled/);
});

test('checks its arguments', async () => {
  await expectRejection(loadDataset('chickenpox'), 'INVALID_ARGUMENT', /mean "chickenPox"/);
  await expectRejection(fetchDataset('ecgData', { baseURL: '' }), 'UNKNOWN_OPTION', /"baseUrl"/);
  await expectRejection(fetchDataset('ecgData', { baseUrl: 'data' }), 'INVALID_ARGUMENT', /http/);
});

testWithShared('data', 'all eight data sets come from a mirror or a folder', async (directory) => {
  respond = (response, name) => response.end(readFileSync(join(directory, name)));
  for (const { name } of listDatasets().filter(({ bundled }) => !bundled)) {
    const expected = await readTable(readFileSync(join(directory, `${name}.rda`)));
    expect(await loadDataset(name)).toEqual(expected);
    expect(await fetchDataset(name, { directory })).toEqual(expected);
  }
  expect(requests).toHaveLength(8);
});
