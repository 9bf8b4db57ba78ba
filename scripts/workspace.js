import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

const { packageManager } = JSON.parse(readFileSync(`${root}package.json`, 'utf8'));

/** Runs the pinned pnpm, which npm downloads on first use. A failure ends this process. */
export function pnpm(args, { quiet = false } = {}) {
  const npm = ['exec', '--yes', '--prefer-offline', `--package=${packageManager}`, '--', 'pnpm'];
  const { status, error, output } = spawnSync('npm', [...npm, ...args], {
    cwd: root,
    stdio: quiet ? ['ignore', 'pipe', 'pipe'] : 'inherit',
    shell: process.platform === 'win32',
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: '1' },
    encoding: 'utf8',
  });
  if (status === 0) return;
  process.stderr.write(error ? `${error.message}\n` : output.join(''));
  process.exit(status ?? 1);
}

/** Installs, then builds one project with all that it needs, or else every project. */
export function installAndBuild({ project, quiet } = {}) {
  pnpm(['install', '--frozen-lockfile', '--config.confirmModulesPurge=false'], { quiet });
  const filter = project ? [`--filter=${project}...`] : [];
  pnpm(['exec', 'turbo', 'run', 'build', '--output-logs=errors-only', ...filter], { quiet });
}
