// Ctrl-C, for every command: work is cancelled, nothing more is written, and the exit code is 130.
import { setImmediate } from 'node:timers/promises';
import { LexiscopeError } from '../common/errors.ts';
import { exitCodeOf } from './exit-codes.ts';

const GRACE_MS = 300;
const controller = new AbortController();

export const interruption = controller.signal;

export function listenForInterruption(): void {
  process.once('SIGINT', () => {
    controller.abort();
    process.exitCode = exitCodeOf('cancelled');
    // Not all work heeds the signal: waiting for standard input does not.
    setTimeout(() => process.exit(exitCodeOf('cancelled')), GRACE_MS).unref();
  });
}

/** Throws after Ctrl-C, even one that came while this thread was too busy to hear it. */
export async function heedInterruption(): Promise<void> {
  // Signals are delivered when the event loop polls, which it does between two such turns.
  await setImmediate();
  await setImmediate();
  if (interruption.aborted) throw new LexiscopeError('cancelled', 'Cancelled.');
}
