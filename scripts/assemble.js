// Makes the all-in-one package's dist/ from the built projects. Their imports of each other
// become the root's own #imports, so that it needs no sibling from a registry.
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { PROJECTS } from './projects.js';
import { root } from './workspace.js';

/** An import of a sibling. The comments' examples import from undula/NAME, and stay as they are. */
const SIBLING = /(from |import\()(['"])@undula\//g;

const target = join(root, 'dist');
// Two runs at once must never see each other's half-made folder.
const draft = mkdtempSync(join(root, 'node_modules/.undula-'));
for (const { name, folder } of PROJECTS)
  cpSync(join(folder, 'dist'), join(draft, name), { recursive: true });
const files = readdirSync(draft, { recursive: true }).filter((file) =>
  statSync(join(draft, file)).isFile(),
);
for (const file of files.filter((name) => /\.(js|d\.ts)$/.test(name)))
  writeFileSync(
    join(draft, file),
    readFileSync(join(draft, file), 'utf8').replace(SIBLING, '$1$2#'),
  );

const isCurrent = (file) =>
  existsSync(join(target, file)) &&
  readFileSync(join(target, file)).equals(readFileSync(join(draft, file)));
if (files.every(isCurrent)) rmSync(draft, { recursive: true });
else {
  rmSync(target, { recursive: true, force: true });
  renameSync(draft, target);
}
