import { LexiscopeError } from '../common/errors.ts';
import { LIMITS, megabytes } from './limits.ts';

/** A sound file that holds something else. It can be passed over when there are others to read. */
export class ForeignFileError extends LexiscopeError {
  constructor(file: string, problem: string, line?: number) {
    super('input', fileError(file, problem, line).message);
  }
}

/** The files are sound, but half of a pair is missing. */
export class MissingPartnerError extends LexiscopeError {
  constructor(message: string) {
    super('input', message);
  }
}

/** The files can be read, but no population has had such numbers. */
export class ImplausibleError extends LexiscopeError {
  constructor(message: string) {
    super('input', message);
  }
}

export function fileError(file: string, problem: string, line?: number): LexiscopeError {
  return new LexiscopeError('input', `${file}${line ? `, line ${line}` : ''}: ${problem}`);
}

export function checkFileSize(file: string, bytes: number): void {
  if (bytes <= LIMITS.fileBytes) return;
  throw fileError(
    file,
    `it is ${megabytes(bytes)}, over the limit of ${megabytes(LIMITS.fileBytes)} for a file. Give only the populations that you need.`,
  );
}

export function checkUnpackedSize(file: string, bytes: number): void {
  if (bytes <= LIMITS.unpackedBytes) return;
  throw fileError(
    file,
    `reading it takes ${megabytes(bytes)} or more, over the limit of ${megabytes(LIMITS.unpackedBytes)} for unpacked data. Give only the tables that you need; if they should be small, the file is damaged.`,
  );
}

export function damagedError(file: string): LexiscopeError {
  return fileError(file, 'it is damaged or cut off, and cannot be unpacked. Download it again.');
}
