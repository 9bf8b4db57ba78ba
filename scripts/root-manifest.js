// The parts of the root's package.json that follow from the projects'. Running this file rewrites them.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { LIBRARIES, PROJECTS, readJson } from './projects.js';
import { root } from './workspace.js';

const moved = (name, conditions) =>
  Object.fromEntries(
    Object.entries(conditions).map(([condition, path]) => [
      condition,
      path.replace('./dist/', `./dist/${name}/`),
    ]),
  );

/** The command's copy of date-holidays, which the libraries share in the root package. */
const HOLIDAYS = moved('cli', { types: './dist/holidays.d.cts', default: './dist/holidays.cjs' });

export function derivedFields() {
  const dependencies = PROJECTS.flatMap(({ manifest }) =>
    Object.entries(manifest.dependencies),
  ).filter(([name]) => !name.startsWith('@undula/'));
  const imports = LIBRARIES.flatMap(({ name, manifest }) =>
    [
      ...Object.entries(manifest.exports).map(([path, to]) => [`#${name}${path.slice(1)}`, to]),
      ...Object.entries(manifest.imports ?? {}),
    ].map(([key, to]) => [key, moved(name, to)]),
  );
  return {
    version: PROJECTS[0].manifest.version,
    exports: {
      ...Object.fromEntries(
        LIBRARIES.map(({ name, manifest }) => [`./${name}`, moved(name, manifest.exports['.'])]),
      ),
      './holidays': HOLIDAYS,
      './package.json': './package.json',
    },
    imports: {
      '#manifest': './package.json',
      '#date-holidays': HOLIDAYS.default,
      ...Object.fromEntries(imports),
    },
    dependencies: Object.fromEntries(dependencies.sort(([a], [b]) => (a < b ? -1 : 1))),
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(
    join(root, 'package.json'),
    `${JSON.stringify({ ...readJson(root, 'package.json'), ...derivedFields() }, null, 2)}\n`,
  );
}
