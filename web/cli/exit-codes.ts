import type { ErrorKind } from '../common/errors.ts';

export const USAGE_ERROR = 2;
const FAILURE = 1;
/** What shells report for a process that Ctrl-C ended. */
const INTERRUPTED = 130;

export function exitCodeOf(kind: ErrorKind): number {
  if (kind === 'input') return USAGE_ERROR;
  return kind === 'cancelled' ? INTERRUPTED : FAILURE;
}
