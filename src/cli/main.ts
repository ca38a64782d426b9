import { CommanderError } from 'commander';
import { defineCommands } from './commands.ts';
import { printError } from './standard-streams.ts';
import { PROGRAM_FAILED, SUCCESS, UsageError } from './task.ts';

function onFailure(error: unknown): void {
  if (error instanceof UsageError) printError(`error: ${error.message}`);
  else if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? SUCCESS : PROGRAM_FAILED;
}

defineCommands().parseAsync().catch(onFailure);
