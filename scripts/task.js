// Installs and builds the workspace, then runs the tool that the arguments name, if any.
import { installAndBuild, pnpm } from './workspace.js';

const tool = process.argv.slice(2);
installAndBuild();
if (tool.length > 0) pnpm(['exec', ...tool]);
