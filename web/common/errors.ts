/**
 * - `input`: bad files or a bad spec; the message names the cause and the remedy.
 * - `numerical`: a computation broke down.
 * - `memory`: the job does not fit.
 * - `environment`: the engine could not start, or a worker died.
 * - `cancelled`: the caller asked to stop.
 * - `internal`: a bug.
 */
export type ErrorKind = 'input' | 'numerical' | 'memory' | 'environment' | 'cancelled' | 'internal';

/** An error as it travels between threads. */
export interface ErrorReport {
  kind: ErrorKind;
  message: string;
}

/** An error whose message is fit to show to the user as it stands. */
export class LexiscopeError extends Error {
  override readonly name = 'LexiscopeError';
  readonly kind: ErrorKind;

  constructor(kind: ErrorKind, message: string) {
    super(message);
    this.kind = kind;
  }
}

export function inputError(message: string): LexiscopeError {
  return new LexiscopeError('input', message);
}

export function reportOf(error: unknown): ErrorReport {
  if (error instanceof LexiscopeError) return { kind: error.kind, message: error.message };
  return { kind: 'internal', message: error instanceof Error ? error.message : String(error) };
}
