#!/usr/bin/env node
import { CommanderError } from 'commander';
import { defineCommands } from './commands.ts';
import { PROGRAM_FAILED, SUCCESS, UsageError } from './task.ts';

// The reader has all that it wants, as in `xjit … | head`.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
    process.exit();
  });
}

try {
  await defineCommands().parseAsync();
} catch (error) {
  if (error instanceof UsageError) process.stderr.write(`error: ${error.message}\n`);
  else if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? SUCCESS : PROGRAM_FAILED;
}
