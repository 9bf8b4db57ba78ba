// Installs, builds one of the apps, and serves it on this machine. Further arguments go to Vite.
import { installAndBuild, pnpm } from './workspace.js';

const [app, ...flags] = process.argv.slice(2);
installAndBuild({ project: `@undula/${app}` });
pnpm(['exec', 'vite', 'preview', `apps/${app}`, ...flags]);
