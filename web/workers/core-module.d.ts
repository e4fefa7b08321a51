/** The glue that Emscripten writes beside the wasm file. */
declare module '#core/lexiscope-core.js' {
  export default function createModule(overrides: object): Promise<never>;
}
