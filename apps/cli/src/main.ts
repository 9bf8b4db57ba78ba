import { UndulaError } from '@undula/linalg-core';
import { Command } from 'commander';
import { addDemo } from './commands/demo.js';
import { addFmm } from './commands/fmm.js';
import { addKdglm } from './commands/kdglm.js';
import { addWarpdlm } from './commands/warpdlm.js';

const program = new Command('undula').description('Models of rhythms and counts over time.');
for (const add of [addDemo, addFmm, addKdglm, addWarpdlm]) add(program);

try {
  await program.parseAsync(process.argv);
} catch (error) {
  if (!(error instanceof UndulaError)) throw error;
  console.error(`undula: ${error.message}`);
  process.exitCode = 1;
}
