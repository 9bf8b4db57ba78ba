import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './workspace.js';

export const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

/** The published projects, each with its short name, its folder and its manifest. */
export const PROJECTS = [
  ...readdirSync(join(root, 'packages')).map((name) => `packages/${name}`),
  'apps/cli',
].map((path) => ({
  name: path.split('/')[1],
  folder: join(root, path),
  manifest: readJson(root, path, 'package.json'),
}));

export const LIBRARIES = PROJECTS.filter(({ manifest }) => manifest.exports);

export const siblingsOf = ({ manifest }) =>
  PROJECTS.filter((other) => Object.hasOwn(manifest.dependencies ?? {}, other.manifest.name));

/** A project and the siblings that it needs, directly or not. */
export const closureOf = (project) => [
  ...new Set([project, ...siblingsOf(project).flatMap(closureOf)]),
];
