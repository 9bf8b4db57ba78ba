// Runs and type-checks every ```ts block of the manual, the READMEs and the API comments.
// A block marked `no-run` is only type-checked, and one marked `download` needs ../shared/data.
// A tutorial's blocks are checked as one program, which apps/docs/test/tutorials.test.ts runs.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { testWithShared } from '#test/shared';
import { useSourceInWorkers } from '#test/workers';
import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest';

const root = fileURLToPath(new URL('..', import.meta.url));
const scratch = join(root, 'test/.examples');
const within = (folder, ending) =>
  readdirSync(join(root, folder), { recursive: true })
    .filter((file) => file.endsWith(ending))
    .map((file) => join(folder, file));
const packages = readdirSync(join(root, 'packages')).map((name) => `packages/${name}`);
const files = [
  'README.md',
  ...within('docs', '.md'),
  ...packages.flatMap((folder) => [`${folder}/README.md`, ...within(`${folder}/src`, '.ts')]),
];

/** A page's text, or the lines of a source file's doc comments. */
function proseOf(file) {
  const text = readFileSync(join(root, file), 'utf8');
  return file.endsWith('.ts') ? (text.match(/(?<=^ *\*( |$)).*/gm) ?? []).join('\n') : text;
}

function blocksOf(file) {
  const blocks = [...proseOf(file).matchAll(/^```ts *(.*)\n([^]*?)^```/gm)].map(
    ([, mark, code]) => ({ mark, code }),
  );
  const isTutorial = file.startsWith(join('docs', 'tutorials'));
  return isTutorial ? [{ mark: 'no-run', code: blocks.map(({ code }) => code).join('') }] : blocks;
}

const examples = files.flatMap((file) =>
  blocksOf(file).map(({ mark, code }, i) => ({
    file,
    name: `${file}, example ${i + 1}`,
    path: join(scratch, `${file.replace(/\W/g, '-')}-${i + 1}.ts`),
    mark,
    code,
  })),
);

useSourceInWorkers();

const before = process.cwd();
beforeAll(() => {
  rmSync(scratch, { recursive: true, force: true });
  mkdirSync(scratch);
  for (const { path, code } of examples)
    writeFileSync(path, `${code.replaceAll("from 'undula/", "from '@undula/")}\nexport {};\n`);
  process.chdir(scratch);
});
afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});
afterAll(() => {
  process.chdir(before);
  rmSync(scratch, { recursive: true });
});

async function run(path) {
  for (const method of ['log', 'table']) vi.spyOn(console, method).mockReturnValue(undefined);
  await expect(import(path)).resolves.toBeDefined();
}

for (const { name, path, mark } of examples) {
  if (mark === '') test(name, () => run(path));
  if (mark === 'download')
    testWithShared('data', name, (folder) => vi.stubEnv('UNDULA_DATA_DIR', folder) && run(path));
}

test("examples import from undula/NAME, except in a package's own README", () => {
  const isAlone = (file) => /^packages\/[\w-]+\/README\.md$/.test(file);
  const wrong = examples.filter(({ file, code }) =>
    (isAlone(file) ? /['"]undula\// : /@undula\//).test(code),
  );
  expect(wrong.map(({ name }) => name)).toEqual([]);
});

test('the examples type-check against the published types', () => {
  const paths = { '@undula/*': ['../../packages/*/dist/index.d.ts'] };
  writeFileSync(
    'tsconfig.json',
    JSON.stringify({
      extends: '../../tsconfig.base.json',
      compilerOptions: { noEmit: true, types: ['node'], paths },
    }),
  );
  const { stdout, status } = spawnSync(
    process.execPath,
    [join(root, 'node_modules/typescript/bin/tsc')],
    { encoding: 'utf8' },
  );
  expect([stdout, status]).toEqual(['', 0]);
});
