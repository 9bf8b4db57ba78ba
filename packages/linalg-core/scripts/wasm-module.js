// Compiles assembly/kernels.ts into a module that holds the bytes, so that it loads anywhere without a fetch.
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const FLAGS = '-O3 --enable simd --runtime stub --noAssert --importMemory'.split(' ');

async function compile() {
  const { default: asc } = await import('assemblyscript/asc');
  let binary;
  const { error, stderr } = await asc.main(
    ['assembly/kernels.ts', '--baseDir', root, '--outFile', 'kernels.wasm', ...FLAGS],
    { writeFile: (_, bytes) => void (binary = Buffer.from(bytes).toString('base64')) },
  );
  if (error) throw new Error(`${error.message}\n${stderr.toString()}`);
  return `export const BINARY = '${binary}';\n`;
}

/** The module's text. Compiling takes seconds, so it is kept for as long as its inputs stay the same. */
export default async function wasmModule() {
  const hash = createHash('sha256')
    .update(FLAGS.join())
    .update(readFileSync(`${root}package.json`));
  for (const file of readdirSync(`${root}assembly`))
    hash.update(readFileSync(`${root}assembly/${file}`));
  const cached = `${root}node_modules/.cache/${hash.digest('hex')}.js`;
  if (!existsSync(cached)) {
    const draft = `${cached}.${crypto.randomUUID()}`;
    mkdirSync(`${root}node_modules/.cache`, { recursive: true });
    writeFileSync(draft, await compile());
    renameSync(draft, cached);
  }
  return readFileSync(cached, 'utf8');
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  writeFileSync('build/simd/binary.js', await wasmModule());
