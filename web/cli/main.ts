#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { LexiscopeError } from '../common/errors.ts';
import { analyseCommand } from './analyse.ts';
import { compareCommand } from './compare/index.ts';
import { excessCommand } from './excess.ts';
import { exitCodeOf, USAGE_ERROR } from './exit-codes.ts';
import { fitCommand } from './fit.ts';
import { gapCommand } from './gap.ts';
import { heedInterruption, interruption, listenForInterruption } from './interruption.ts';
import { printable } from './output.ts';
import { readCommand } from './read.ts';
import { regionsCommand } from './regions.ts';
import { serveCommand } from './serve.ts';

function createProgram(): Command {
  const program = new Command('lexiscope')
    .description('Smooth mortality tables, and find their period shocks and cohort ridges.')
    .version(version)
    .showHelpAfterError('Add --help to see what the command takes.')
    .exitOverride();
  for (const command of [
    analyseCommand(),
    fitCommand(),
    compareCommand(),
    excessCommand(),
    gapCommand(),
    regionsCommand(),
    readCommand(),
    serveCommand(),
  ]) {
    program.addCommand(command.copyInheritedSettings(program));
  }
  return program;
}

// `writeOutput` answers for standard output, and a remark that nobody reads must not end the work.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
listenForInterruption();

// Setting exitCode, rather than calling exit, lets large outputs drain through a pipe.
createProgram()
  .parseAsync()
  .then(heedInterruption)
  .catch((error: unknown) => {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : USAGE_ERROR;
    } else if (error instanceof LexiscopeError) {
      console.error(`${error.kind === 'cancelled' ? '' : 'error: '}${printable(error.message)}`);
      process.exitCode = exitCodeOf(interruption.aborted ? 'cancelled' : error.kind);
    } else {
      throw error;
    }
  });
