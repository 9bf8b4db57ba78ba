// Compiles assembly/kernels.ts into a module that holds the bytes, so that it loads anywhere without a fetch.
import { writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const source = [
  'assembly/kernels.ts',
  '--outFile',
  'kernels.wasm',
  '-O3',
  '--enable',
  'simd',
  '--runtime',
  'stub',
  '--noAssert',
  '--importMemory',
];
const { error, stderr } = await asc.main(source, {
  writeFile: (_, bytes) =>
    writeFileSync(
      'build/simd/binary.js',
      `export const BINARY = '${Buffer.from(bytes).toString('base64')}';\n`,
    ),
});
if (error) throw new Error(`${error.message}\n${stderr.toString()}`);
