// Lets Node run the packages' TypeScript as it stands, so that a test needs no build. The modules
// run natively, since kernels are several times slower in vitest's own module runner.
import { readFileSync } from 'node:fs';
import { register } from 'node:module';
import { fileURLToPath } from 'node:url';
import { transformSync } from 'esbuild';
import wasmModule from '../../packages/linalg-core/scripts/wasm-module.js';

const PACKAGES = new URL('../../packages/', import.meta.url).href;

/** The build writes this module. It also writes one for browsers, which Node never loads. */
const WASM = `${PACKAGES}linalg-core/src/simd/binary.ts`;

/** The source of a package's module, from its name or from its place in src/ or dist/. */
function findSource(specifier, parentURL = PACKAGES) {
  const [, name, entry = 'index'] = /^@undula\/([\w-]+)(?:\/(.+))?$/.exec(specifier) ?? [];
  if (name) return `${PACKAGES}${name}/src/${entry}.ts`;
  if (!/^(\.|\/|file:)/.test(specifier)) return undefined;
  const { href } = new URL(specifier, parentURL);
  const [, folder, file] =
    /^([\w-]+)\/(?:src|dist)\/(.+)\.[jt]s$/.exec(href.replace(PACKAGES, '')) ?? [];
  return folder && `${PACKAGES}${folder}/src/${file}.ts`;
}

export function resolve(specifier, context, next) {
  const { parentURL } = context;
  const own = specifier.startsWith('#') && /^(.*\/)src\//.exec(parentURL)?.[1];
  const target = own?.startsWith?.(PACKAGES)
    ? own + JSON.parse(readFileSync(new URL('package.json', own))).imports[specifier].default
    : specifier;
  const url = findSource(target, parentURL);
  return url ? { url, format: 'module', shortCircuit: true } : next(specifier, context);
}

export async function load(url, context, next) {
  if (!url.startsWith(PACKAGES) || !url.endsWith('.ts')) return next(url, context);
  const source =
    url === WASM
      ? await wasmModule()
      : transformSync(readFileSync(new URL(url), 'utf8'), {
          loader: 'ts',
          target: 'es2023',
          sourcefile: fileURLToPath(url),
          sourcemap: 'inline',
          tsconfigRaw: {
            compilerOptions: { useDefineForClassFields: false, verbatimModuleSyntax: true },
          },
        }).code;
  return { source, format: 'module', shortCircuit: true };
}

// Node imports this file first, and then again on the thread that runs the hooks.
if (!import.meta.url.endsWith('?hooks')) register(`${import.meta.url}?hooks`);
