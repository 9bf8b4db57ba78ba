// A reader such as `head` may close the pipe once it has seen enough.
import type { OutputFlags } from '@undula/analysis';
import { createProgram } from './program.js';

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') console.error(`undula: Cannot write the output: ${error.message}.`);
  process.exit(error.code === 'EPIPE' ? 0 : 1);
});

const program = await createProgram(process.argv.slice(2));
let running = program;
program.hook('preAction', (_, command) => {
  running = command;
  command.setOptionValue(
    'offered',
    command.options.map((option) => option.attributeName()),
  );
});
try {
  await program.parseAsync(process.argv);
} catch (error) {
  const { describeError } = await import('./errors/describe-error.js');
  console.error(`undula: ${describeError(error, running.opts<OutputFlags>().offered)}`);
  process.exitCode = 1;
}
