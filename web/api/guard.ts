import { inputError, LexiscopeError, reportOf } from '../common/errors.ts';
import type { CompareOptions, FitOptions } from './types.ts';

type Options = FitOptions & CompareOptions;

const CALLBACKS = ['onProgress', 'onPreview', 'onPartial'] as const;

function causedBy(cause: unknown, error: LexiscopeError): LexiscopeError {
  return Object.assign(error, { cause });
}

function checkOptions(options: Options): void {
  for (const name of CALLBACKS) {
    if (options[name] && typeof options[name] !== 'function') {
      throw inputError(`The option ${name} must be a function.`);
    }
  }
  for (const name of ['signal', 'stop'] as const) {
    if (options[name] && typeof options[name].addEventListener !== 'function') {
      throw inputError(`The option ${name} must be an AbortSignal, such as a controller's signal.`);
    }
  }
}

/**
 * Runs a function of the module so that it fails only with a LexiscopeError. Callbacks run in a
 * worker's event, where nobody could catch what they throw, so one that throws ends the work.
 */
export async function guarded<Value>(
  given: Options | undefined,
  work: (options: Options) => Promise<Value>,
): Promise<Value> {
  const options = { ...given };
  checkOptions(options);
  const { signal } = options;
  const ending = new AbortController();
  const end = (): void => ending.abort();
  let failure: LexiscopeError | undefined;
  for (const name of CALLBACKS) {
    const callback = options[name];
    if (!callback) continue;
    options[name] = async (value: unknown) => {
      try {
        if (!failure) await callback(value as never);
      } catch (error) {
        failure ??= causedBy(error, inputError(`Your ${name} threw: ${reportOf(error).message}`));
        end();
      }
    };
  }
  if (signal?.aborted) end();
  signal?.addEventListener('abort', end);
  try {
    const value = await work({ ...options, signal: ending.signal });
    if (failure) throw failure;
    return value;
  } catch (error) {
    if (failure || error instanceof LexiscopeError) throw failure ?? error;
    throw causedBy(error, new LexiscopeError('internal', reportOf(error).message));
  } finally {
    signal?.removeEventListener('abort', end);
  }
}
