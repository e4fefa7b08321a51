// The command line and the module API, bundled so that the package has no dependencies.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig, type Plugin } from 'rolldown';

const WASM = 'lexiscope-core.wasm';

const copyWasm: Plugin = {
  name: 'copy-wasm',
  generateBundle(): void {
    this.emitFile({ type: 'asset', fileName: WASM, source: readFileSync(`build/wasm/${WASM}`) });
  },
};

/** The licences of the bundled libraries ask to travel with them. */
const licences: Plugin = {
  name: 'licences',
  generateBundle(): void {
    const packageOf = (id: string): string[] =>
      /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(id) ?? [];
    const folders = [...new Set([...this.getModuleIds()].flatMap(packageOf))].sort();
    const texts = folders.flatMap((folder) =>
      readdirSync(folder)
        .filter((name) => /^licen[cs]e/i.test(name))
        .map((name) => readFileSync(join(folder, name), 'utf8'))
        .map((text) => `# ${folder.split('node_modules/').pop()}\n\n${text}`),
    );
    this.emitFile({ type: 'asset', fileName: 'LICENSES.txt', source: texts.join('\n\n') });
  },
};

/** Points the browser's pool at the files beside the bundle, where the user's bundler finds them. */
const urlsBesideBundle: Plugin = {
  name: 'urls-beside-bundle',
  transform: {
    filter: { id: /workers\/browser\.ts$/ },
    handler: (code: string): string =>
      code
        .replace(`../../build/wasm/${WASM}`, `./${WASM}`)
        .replace('./browser-worker.ts', './worker.js'),
  },
};

// Each bundle is one flat folder, so that any chunk has the wasm file and the worker beside it.
export default defineConfig([
  {
    input: {
      cli: 'web/cli/main.ts',
      index: 'web/api/node.ts',
      worker: 'web/workers/node-worker.ts',
    },
    platform: 'node',
    plugins: [copyWasm, licences],
    output: { dir: 'dist/node', cleanDir: true },
  },
  {
    input: { index: 'web/api/browser.ts', worker: 'web/workers/browser-worker.ts' },
    platform: 'browser',
    plugins: [copyWasm, licences, urlsBesideBundle],
    output: { dir: 'dist/browser', cleanDir: true },
  },
]);
