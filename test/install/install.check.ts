// What a user gets from the tarballs and from git: npm run check-install
import {
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gunzipSync, gzipSync } from 'node:zlib';
import { browserPath, NO_BROWSER } from '#test/browser';
import { skipAloud } from '#test/shared';
import { build } from 'esbuild';
import { publint } from 'publint';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { closureOf, LIBRARIES, PROJECTS, readJson } from '../../scripts/projects.js';
import { root } from '../../scripts/workspace.js';
import { install, run, typeCheck } from './outside.js';
import { runInPage } from './page.js';

const scratch = mkdtempSync(join(tmpdir(), 'undula-install-'));
const tarballOf = ({ name, version }) =>
  join(scratch, `${name.replace('@', '').replace('/', '-')}-${version}.tgz`);
const sizeOf = (manifest) => statSync(tarballOf(manifest)).size;
const unpackedSize = (manifest) => gunzipSync(readFileSync(tarballOf(manifest))).length;
const firstExample = (folder) =>
  /```ts\n([^]*?)```/.exec(readFileSync(join(folder, 'README.md'), 'utf8'))[1];
const kilobytes = (bytes) => `${Math.round(bytes / 1000)} kB`;
const WITH_WEBASSEMBLY = ['ecg', 'fmm', 'kdglm'];

beforeAll(() => run(root, process.execPath, 'scripts/pack.js', scratch));
afterAll(() => rmSync(scratch, { recursive: true }));

async function runExample(folder, code) {
  writeFileSync(join(folder, 'example.ts'), `${code}\nexport {};\n`);
  await build({ entryPoints: [join(folder, 'example.ts')], outdir: folder });
  return run(folder, process.execPath, 'example.js');
}

/** What a page pays for all of an entry's exports, without the parts that load on demand. */
async function bundle(folder, specifier) {
  const options = {
    bundle: true,
    minify: true,
    splitting: true,
    format: 'esm',
    write: false,
    metafile: true,
    outdir: 'out',
    absWorkingDir: folder,
  };
  const { outputFiles, metafile } = await build({
    ...options,
    stdin: { contents: `export * from '${specifier}';`, resolveDir: folder },
  });
  const eager = (path) => [
    path,
    ...metafile.outputs[path].imports
      .filter(({ kind }) => kind === 'import-statement')
      .flatMap((next) => eager(next.path)),
  ];
  const paths = [...new Set(eager('out/stdin.js'))];
  return {
    code: outputFiles
      .filter(({ path }) => paths.some((own) => path.endsWith(own)))
      .map(({ text }) => text)
      .join(''),
    inputs: Object.keys(metafile.inputs),
  };
}

test.each([...PROJECTS.map(({ manifest }) => manifest), readJson(root, 'package.json')])(
  '$name packs cleanly',
  async (manifest) => {
    const tarball = tarballOf(manifest);
    const files = run(scratch, 'tar', '-tzf', tarball)
      .trim()
      .split('\n')
      .map((file) => file.replace('package/', ''));
    // The command is one bundle, with the licences of what is in it.
    const isCommand = manifest.name === '@undula/cli';
    const endings = isCommand ? [/\.js$/, /NOTICES/] : [/\.js$/, /\.js\.map$/, /\.d\.ts$/];
    expect(files).toEqual(
      expect.arrayContaining([
        'README.md',
        'LICENSE',
        ...endings.map((ending) => expect.stringMatching(ending)),
      ]),
    );
    expect(
      files.filter(
        (file) => !/^(dist\/|bin\/|README.md|LICENSE|CHANGELOG.md|package.json)/.test(file),
      ),
    ).toEqual([]);
    if (manifest.name === 'undula') {
      // It holds no more than its parts. They are compared unpacked, because gzip depends on the files' order.
      const parts = PROJECTS.reduce((sum, project) => sum + unpackedSize(project.manifest), 0);
      expect(unpackedSize(manifest)).toBeLessThan(parts);
    } else if (isCommand) {
      // It takes the place of all the libraries, and must be far smaller than they are.
      // They do not hold the holidays.
      const libraries = LIBRARIES.reduce((sum, library) => sum + sizeOf(library.manifest), 0);
      const holidays = gzipSync(readFileSync(join(root, 'apps/cli/dist/holidays.cjs'))).length;
      expect(sizeOf(manifest) - holidays).toBeLessThan(libraries / 2);
    } else expect(sizeOf(manifest)).toBeLessThan(3e5);
    const { messages } = await publint({
      pack: { tarball: new Uint8Array(readFileSync(tarball)).buffer },
      level: 'warning',
    });
    expect(messages).toEqual([]);
  },
);

describe.each(LIBRARIES)('$name, installed with only the siblings that it needs', (library) => {
  const { name, manifest } = library;
  const folder = join(scratch, name);
  beforeAll(() =>
    install(folder, ...closureOf(library).map((project) => tarballOf(project.manifest))),
  );

  test('runs its README example, type-checks, can be required and bundles', async () => {
    expect(await runExample(folder, firstExample(library.folder))).not.toBe('');
    typeCheck(folder, 'example.ts');
    expect(
      run(
        folder,
        process.execPath,
        '--input-type=commonjs',
        '-p',
        `Object.keys(require('${manifest.name}')).length > 0`,
      ),
    ).toBe('true\n');
    const { code } = await bundle(folder, manifest.name);
    process.stdout.write(
      `${name}: tarball ${kilobytes(sizeOf(manifest))}, bundled ${kilobytes(code.length)}, gzipped ${kilobytes(gzipSync(code).length)}\n`,
    );
  });

  if (!browserPath) return skipAloud(`${name} in a Vite page`, NO_BROWSER);
  test('runs its README example in a Vite page', async () => {
    for (const title of await runInPage(folder))
      expect(title).toContain(WITH_WEBASSEMBLY.includes(name) ? 'with WebAssembly' : 'done');
  });
});

test('fmm brings no other model', () => {
  expect(readdirSync(join(scratch, 'fmm/node_modules/@undula'))).toEqual(['fmm', 'linalg-core']);
});

function measureInstall(name, folder) {
  const packages = Object.keys(readJson(folder, 'package-lock.json').packages).length - 1;
  const bytes = readdirSync(join(folder, 'node_modules'), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .reduce((sum, { parentPath, name }) => sum + statSync(join(parentPath, name)).size, 0);
  process.stdout.write(`${name} installs ${packages} packages, ${kilobytes(bytes)}\n`);
  return { packages, bytes };
}

test('fmm installs light', () => {
  const { packages, bytes } = measureInstall('fmm', join(scratch, 'fmm'));
  expect(packages).toBeLessThanOrEqual(12);
  expect(bytes).toBeLessThan(4e6);
});

test('forecast leaves the holidays of countries to an optional package, and says so', async () => {
  const folder = join(scratch, 'forecast');
  expect(existsSync(join(folder, 'node_modules/date-holidays'))).toBe(false);
  const code = `import { autoModel } from '@undula/forecast';
try {
  autoModel([3, 4, 5, 4, 3], { step: 'day', start: '2024-01-01', holidays: 'US' });
} catch (error) {
  console.log(error.message);
}`;
  expect(await runExample(folder, code)).toContain('need the package date-holidays');
});

describe('the holidays of countries need no other package', () => {
  const cli = PROJECTS.find(({ name }) => name === 'cli');
  const [whole, command] = ['holidays', 'holidays-cli'].map((name) => join(scratch, name));
  const dates = Array.from({ length: 800 }, (_, i) =>
    new Date(Date.UTC(2022, 0, 1 + i)).toISOString().slice(0, 10),
  );
  const sold = dates.map((date, i) => (date.endsWith('07-04') ? 60 : 100) + ((i * i) % 11));
  const fit = `autoModel(${JSON.stringify(sold)}, { step: 'day', start: '${dates[0]}', holidays: 'US' })`;
  const check = `if (!JSON.stringify(${fit}).includes('Independence Day')) throw new Error('No holidays.');`;
  beforeAll(() => {
    install(whole, tarballOf(readJson(root, 'package.json')));
    install(command, tarballOf(cli.manifest));
  });

  test.each([
    ['undula', whole, 'dist/cli', 45e6],
    ['@undula/cli', command, 'dist', 40e6],
  ])('%s installs light, and credits them', (name, folder, dist, limit) => {
    expect(existsSync(join(folder, 'node_modules/date-holidays'))).toBe(false);
    expect(measureInstall(name, folder).bytes).toBeLessThan(limit);
    const notices = readFileSync(join(folder, 'node_modules', name, dist, 'NOTICES.txt'), 'utf8');
    for (const part of ['CC BY-SA 4.0', 'wikipedia.org', 'moment-timezone', 'astronomia'])
      expect(notices).toContain(part);
  });

  test.each([
    ['undula', whole],
    ['@undula/cli', command],
  ])('in the command of %s, on workers too', (_, folder) => {
    const write = (file, header, rows) =>
      writeFileSync(join(folder, file), [header, ...rows].join('\n'));
    write(
      'wide.csv',
      'day,a,b',
      dates.map((date, i) => `${date},${sold[i]},${2 * sold[i]}`),
    );
    write(
      'long.csv',
      'day,shop,a',
      dates.flatMap((date, i) => [`${date},x,${sold[i]}`, `${date},y,${2 * sold[i]}`]),
    );
    const forecast = (line) =>
      run(
        folder,
        'npx',
        '--no',
        '--',
        'undula',
        ...`forecast ${line} --holidays US --json`.split(' '),
      );
    expect(forecast('wide.csv --y a')).toContain('Independence Day');
    for (const line of ['wide.csv --y a,b', 'long.csv --y a --by shop'])
      expect(forecast(`${line} --jobs 2`)).toContain('Independence Day');
  });

  test('in the libraries, on workers too', async () => {
    const code = `import { autoModel } from 'undula/forecast';
import { autoModels } from 'undula/parallel';
${check}
const y = ${JSON.stringify(sold)};
console.log(JSON.stringify(await autoModels({ a: y, b: y }, { step: 'day', start: '${dates[0]}', holidays: 'US', workers: 2 })));`;
    expect(await runExample(whole, code)).toContain('Independence Day');
  });

  test('in a page, which gets them only if it asks', async () => {
    const { inputs } = await bundle(whole, 'undula/forecast');
    expect(inputs.filter((path) => path.endsWith('holidays.cjs'))).toEqual([]);
    await runExample(
      whole,
      `import { autoModel, useHolidays } from 'undula/forecast';
useHolidays((await import('undula/holidays')).default);
${check}`,
    );
    typeCheck(whole, 'example.ts');
    if (browserPath) expect(await runInPage(whole)).toEqual(['done', 'done']);
  });
});

function checkCommand(folder) {
  const undula = (...args) => run(folder, 'npx', '--no', '--', 'undula', ...args);
  expect(undula('--version')).toMatch(/^\d+\.\d+\.\d+\n$/);
  expect(undula('demo', '--report', 'report.html')).toContain('report.html');
  expect(
    undula('fmm', 'dataset:seatbelts', '--y', 'rear', '--by', 'law', '--period', '12'),
  ).toContain('law = 1');
  expect(undula('ecg', 'dataset:ecg', '--jobs', '2')).toContain('9 beats');
  expect(undula('warpdlm', 'dataset:discoveries', '--chains', '2', '--jobs', '2')).toContain(
    '2 chains',
  );
}

test('the command installs by itself', () => {
  const cli = PROJECTS.find(({ name }) => name === 'cli');
  checkCommand(
    install(join(scratch, 'cli'), ...closureOf(cli).map(({ manifest }) => tarballOf(manifest))),
  );
  expect(existsSync(join(scratch, 'cli/report.html'))).toBe(true);
});

test.each([
  ['its tarball', () => tarballOf(readJson(root, 'package.json'))],
  ['git, at the last commit', () => `git+${pathToFileURL(root).href}`],
])('undula installs from %s', async (way, source) => {
  const folder = install(join(scratch, way.replace(/\W/g, '')), source());
  checkCommand(folder);
  expect(await runExample(folder, firstExample(root))).not.toBe('');
  expect(readFileSync(join(folder, 'forecast.svg'), 'utf8')).toMatch(/^<svg/);

  const examples = LIBRARIES.map(({ folder: own }) =>
    firstExample(own).replaceAll('@undula/', 'undula/'),
  );
  for (const [i, example] of examples.entries())
    writeFileSync(join(folder, `part${i}.ts`), example);
  writeFileSync(
    join(folder, 'example.ts'),
    examples.map((_, i) => `import './part${i}.js';\n`).join(''),
  );
  await build({ entryPoints: [join(folder, '*.ts')], outdir: folder });
  run(folder, process.execPath, 'example.js');
  typeCheck(folder, 'example.ts');
  expect(
    (await bundle(folder, 'undula/fmm')).inputs.filter((path) =>
      /kdglm|warpdlm|dist\/(forecast|ecg)\//.test(path),
    ),
  ).toEqual([]);
  if (browserPath)
    expect(await runInPage(folder)).toEqual(['done with WebAssembly', 'done with WebAssembly']);
});

describe.each([
  ['bun', '1.5.0', []],
  ['deno', '2.9.6', ['run', '--allow-all']],
])('in %s', (name, version, flags) => {
  const folder = join(scratch, 'itstarball');
  const start = (...args) =>
    run(folder, join(scratch, name, 'node_modules/.bin', name), ...flags, ...args);
  beforeAll(() => install(join(scratch, name), `${name}@${version}`));

  test("every library's example runs", () => {
    expect(start('example.js')).toContain('The forecast averages');
  });

  test('the command gives what it gives in Node, on workers too', () => {
    const line = [
      'node_modules/undula/bin/undula.js',
      'forecast',
      'dataset:seatbelts',
      '2',
      '--y',
      'front,rear',
    ];
    expect(start(...line)).toBe(run(folder, process.execPath, ...line));
  });
});

test('changeset version gives every package one new version', () => {
  const clone = join(scratch, 'clone');
  run(scratch, 'git', 'clone', '--quiet', root, clone);
  run(clone, 'ln', '-s', join(root, 'node_modules'));
  writeFileSync(join(clone, '.changeset/trial.md'), "---\n'@undula/fmm': patch\n---\n\nA trial.\n");
  run(clone, 'npm', 'run', 'version-packages');
  const versions = new Set(
    [clone, ...PROJECTS.map(({ folder }) => folder.replace(root, `${clone}/`))].map(
      (folder) => readJson(folder, 'package.json').version,
    ),
  );
  expect(versions.size).toBe(1);
  expect(versions).not.toContain(readJson(root, 'package.json').version);
});
