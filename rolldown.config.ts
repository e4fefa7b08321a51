// The command line and the module API, bundled so that the package has no dependencies.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig, type Plugin } from 'rolldown';
import { UNUSED_BY_PDF } from './scripts/site/trim-pdf.ts';

const WASM = 'lexiscope-core.wasm';

const FONTS = 'node_modules/@expo-google-fonts/arimo';

/** What the command line's figures need beside the bundle: see web/cli/press.ts. */
const copyPress: Plugin = {
  name: 'copy-press',
  generateBundle(): void {
    const files = {
      'Arimo.ttf': `${FONTS}/400Regular/Arimo_400Regular.ttf`,
      'resvg.wasm': 'node_modules/@resvg/resvg-wasm/index_bg.wasm',
    };
    for (const [fileName, path] of Object.entries(files))
      this.emitFile({ type: 'asset', fileName, source: readFileSync(path) });
    const source = `# Arimo.ttf\n\n${readFileSync(`${FONTS}/LICENSE_FONT`, 'utf8')}
# resvg.wasm

resvg and resvg-js, unchanged, under the Mozilla Public License 2.0 (https://mozilla.org/MPL/2.0/).
Their source is at https://github.com/yisibl/resvg-js.
`;
    this.emitFile({ type: 'asset', fileName: 'LICENSES-figures.txt', source });
  },
};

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
    external: UNUSED_BY_PDF,
    plugins: [copyWasm, copyPress, licences],
    output: { dir: 'dist/node', cleanDir: true },
  },
  {
    input: { index: 'web/api/browser.ts', worker: 'web/workers/browser-worker.ts' },
    platform: 'browser',
    plugins: [copyWasm, licences, urlsBesideBundle],
    output: { dir: 'dist/browser', cleanDir: true },
  },
]);
