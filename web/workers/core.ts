import createModule from '#core/lexiscope-core.js';
import { type ErrorReport, LexiscopeError } from '../common/errors.ts';

type Outcome = { value: object; error?: undefined } | { error: ErrorReport };

/** One instance of the wasm core. */
export interface Core {
  /** Calls a function of `cpp/bindings`, and throws its error if it gives one. */
  call(name: string, input: object): object;
  /** The size of the instance's memory, which never shrinks: the peak so far. */
  memoryBytes(): number;
}

export async function instantiateCore(wasm: WebAssembly.Module): Promise<Core> {
  let memory: WebAssembly.Memory | undefined;
  const bound = await new Promise<Record<string, (input: object) => Outcome>>((resolve, reject) => {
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
  });
  return {
    call(name: string, input: object): object {
      const outcome = bound[name](input);
      if (outcome.error) throw new LexiscopeError(outcome.error.kind, outcome.error.message);
      return outcome.value;
    },
    memoryBytes: () => memory?.buffer.byteLength ?? 0,
  };
}
