// Joins the modules of build/ into a few files of dist/, because Node spends over a millisecond on
// each file that it loads. The entries are those of package.json, and any that the arguments name.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { isAbsolute, posix } from 'node:path';
import { rollup } from 'rollup';

const { exports, imports = {} } = JSON.parse(readFileSync('package.json', 'utf8'));

function expand(name) {
  if (!name.endsWith('*')) return [name];
  const folder = posix.dirname(name);
  return readdirSync(`src/${folder}`).map((file) => `${folder}/${posix.basename(file, '.ts')}`);
}

const entries = Object.values({ ...exports, ...imports })
  .flatMap(Object.values)
  .flatMap((path) => /^\.\/dist\/(.*)\.js$/.exec(path)?.[1] ?? [])
  .flatMap(expand)
  .concat(process.argv.slice(2));

const withSourceMaps = {
  name: 'source-maps',
  load: (file) => ({
    code: readFileSync(file, 'utf8'),
    map: existsSync(`${file}.map`) ? readFileSync(`${file}.map`, 'utf8') : { mappings: '' },
  }),
};

const bundle = await rollup({
  input: Object.fromEntries(entries.map((name) => [name, `build/${name}.js`])),
  external: (id) => !id.startsWith('.') && !isAbsolute(id),
  plugins: [withSourceMaps],
  // Nothing is dropped: the user's bundler does that.
  treeshake: false,
  logLevel: 'warn',
  onwarn({ message }) {
    throw new Error(message);
  },
});
await bundle.write({
  dir: 'dist',
  chunkFileNames: 'chunks/[name].js',
  // Small shared modules join a chunk that is loaded with them anyway.
  experimentalMinChunkSize: 10_000,
  hoistTransitiveImports: false,
  minifyInternalExports: false,
  generatedCode: 'es2015',
  sourcemap: true,
  sourcemapExcludeSources: true,
});
