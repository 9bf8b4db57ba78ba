// npm runs this before it packs the root, and when it installs it from a git address. pnpm runs it
// after every install too, but is then already on its way to a build.
import { installAndBuild } from './workspace.js';

if (!process.env.UNDULA_BUILDING && !process.env.npm_config_user_agent?.startsWith('pnpm')) {
  installAndBuild({ project: '@undula/cli', quiet: true });
}
