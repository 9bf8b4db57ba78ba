import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Linter } from 'eslint';
import { expect, test } from 'vitest';
import { layersRule } from '../scripts/layers.js';
import { root } from '../scripts/workspace.js';

const complaints = (file, code) =>
  new Linter({ cwd: root })
    .verify(
      code,
      {
        files: ['**/*.ts'],
        plugins: { undula: { rules: { layers: layersRule } } },
        rules: { 'undula/layers': 'error' },
      },
      join(root, 'packages/kdglm/src', file),
    )
    .map(({ message }) => message);

test.each([
  ['model/a.ts', "import '../filter/b.js';", 'model comes before filter'],
  ['model/deep/a.ts', "export * from '../../results/b.js';", 'model comes before results'],
  ['filter/a.ts', "await import('../index.js');", 'filter comes before index.ts'],
  ['elsewhere/a.ts', '', 'Give elsewhere its place'],
])('the linter refuses %s: %s', (file, code, message) => {
  expect(complaints(file, code)).toEqual([expect.stringContaining(message)]);
});

test('the linter lets a folder import itself and those before it', () => {
  expect(complaints('filter/a.ts', "import './b.js'; import '../model/c.js';")).toEqual([]);
});

test('no file imports itself through others, not even for a type', () => {
  const files = ['packages', 'apps'].flatMap((folder) =>
    readdirSync(join(root, folder)).flatMap((name) => {
      const src = join(root, folder, name, 'src');
      return existsSync(src)
        ? readdirSync(src, { recursive: true }).map((file) => join(src, file))
        : [];
    }),
  );
  const imports = (file) =>
    Array.from(readFileSync(file, 'utf8').matchAll(/(?:from |import\()'(\..*)\.js'/g), ([, path]) =>
      join(dirname(file), `${path}.ts`),
    ).filter(existsSync);
  const [done, cycles] = [new Set(), []];
  function visit(file, path) {
    if (path.includes(file)) cycles.push(path.slice(path.indexOf(file)).join(' → '));
    else if (!done.has(file)) for (const next of imports(file)) visit(next, [...path, file]);
    done.add(file);
  }
  for (const file of files.filter((name) => name.endsWith('.ts'))) visit(file, []);
  expect(done.size).toBeGreaterThan(500);
  expect(cycles).toEqual([]);
});
