import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

const { packageManager } = JSON.parse(readFileSync(`${root}package.json`, 'utf8'));

/** How npm was asked to install, such as globally or as a dry run, must not steer the workspace's own install. */
const INHERITED =
  /^npm_config_(global|location|prefix|omit|include|production|only|dry_run|json|force)$/i;

/** Runs a program in the checkout's root. A failure ends this process. `quiet` shows its output only then. */
function run(program, args, { quiet = false } = {}) {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !INHERITED.test(name)),
  );
  const { status, error, output } = spawnSync(program, args, {
    cwd: root,
    stdio: quiet ? ['ignore', 'pipe', 'pipe'] : 'inherit',
    shell: process.platform === 'win32' && program === 'npm',
    env: { ...env, UNDULA_BUILDING: '1', TURBO_TELEMETRY_DISABLED: '1' },
    encoding: 'utf8',
  });
  if (status === 0) return;
  process.stderr.write(error ? `${error.message}\n` : output.join(''));
  process.exit(status ?? 1);
}

/** Runs the pinned pnpm, which npm downloads on first use. */
export function pnpm(args, options) {
  run(
    'npm',
    ['exec', '--yes', '--prefer-offline', `--package=${packageManager}`, '--', 'pnpm', ...args],
    options,
  );
}

export function install({ quiet } = {}) {
  pnpm(['install', '--frozen-lockfile', '--prod=false', '--config.confirmModulesPurge=false'], {
    quiet,
  });
}

/** Installs, then builds one project with all that it needs, or else every project; and the root package. */
export function installAndBuild({ project, quiet } = {}) {
  install({ quiet });
  const filter = project ? [`--filter=${project}...`, '--filter=@undula/cli...'] : [];
  pnpm(['exec', 'turbo', 'run', 'build', '--output-logs=errors-only', ...filter], { quiet });
  run(process.execPath, ['scripts/assemble.js'], { quiet });
}
