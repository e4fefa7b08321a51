import createModule from '#core/lexiscope-core.js';
import { type ErrorReport, LexiscopeError } from '../common/errors.ts';

type Outcome = { value: unknown; error?: undefined } | { error: ErrorReport };

/** One instance of the wasm core. Each model's tasks give their calls exact types. */
export interface Core {
  /** Calls a function of `cpp/bindings`, and throws its error if it gives one. */
  call<Value>(name: string, ...parameters: unknown[]): Value;
  /** The size of the instance's memory, which never shrinks: the peak so far. */
  memoryBytes(): number;
}

export async function instantiateCore(wasm: WebAssembly.Module): Promise<Core> {
  let memory: WebAssembly.Memory | undefined;
  const bound = await new Promise<Record<string, (...parameters: unknown[]) => Outcome>>(
    (resolve, reject) => {
      createModule({
        locateFile: (name: string) => name,
        instantiateWasm(
          imports: WebAssembly.Imports,
          receive: (instance: WebAssembly.Instance, module: WebAssembly.Module) => void,
        ) {
          WebAssembly.instantiate(wasm, imports)
            .then((instance) => {
              memory = Object.values(instance.exports).find(
                (item) => item instanceof WebAssembly.Memory,
              );
              receive(instance, wasm);
            })
            .catch(reject);
          return {};
        },
      }).then(resolve, reject);
    },
  );
  return {
    call<Value>(name: string, ...parameters: unknown[]): Value {
      const outcome = bound[name](...parameters);
      if (outcome.error) throw new LexiscopeError(outcome.error.kind, outcome.error.message);
      return outcome.value as Value;
    },
    memoryBytes: () => memory?.buffer.byteLength ?? 0,
  };
}
