import { CommanderError } from 'commander';
import { defineCommands } from './commands.ts';
import { PROGRAM_FAILED, RUN_FAILED, SUCCESS, UsageError } from './task.ts';

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // The reader has all that it wants, as in `xjit … | head`.
    if (error.code === 'EPIPE') process.exit();
    if (stream === process.stdout) process.stderr.write(`error: Cannot write to standard output: ${error.message}\n`);
    process.exit(RUN_FAILED);
  });
}

function onFailure(error: unknown): void {
  if (error instanceof UsageError) process.stderr.write(`error: ${error.message}\n`);
  else if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? SUCCESS : PROGRAM_FAILED;
}

defineCommands().parseAsync().catch(onFailure);
