import { defineConfig } from 'vite';
import { offline } from './scripts/site/offline.ts';
import { readOwnerExamples } from './scripts/site/owner-examples.ts';
import { publishExamples } from './scripts/site/publish-examples.ts';
import { rebuildCore } from './scripts/site/rebuild-core.ts';
import { securityPolicy } from './scripts/site/security-policy.ts';
import { UNUSED_BY_PDF } from './scripts/site/trim-pdf.ts';
import { trimPlotly } from './scripts/site/trim-plotly.ts';

const ownerFolder = process.env.LEXISCOPE_EXAMPLES;
const ownerExamples = ownerFolder ? await readOwnerExamples(ownerFolder) : [];

export default defineConfig({
  base: './',
  // Not under node_modules, which several checkouts may share.
  cacheDir: 'build/vite',
  // Plotly's sources expect Node's name for the global object.
  define: { global: 'globalThis' },
  worker: { format: 'es' },
  build: {
    // docs/hosting.md and web/workers/browser.ts state these. Firefox 115 brings `toSorted`.
    target: ['chrome111', 'edge111', 'firefox115', 'safari16.4'],
    outDir: 'dist/site',
    rolldownOptions: { external: UNUSED_BY_PDF },
    chunkSizeWarningLimit: 1500,
    reportCompressedSize: false,
    license: { fileName: 'licences.txt' },
  },
  plugins: [
    trimPlotly(),
    securityPolicy(),
    publishExamples(ownerExamples),
    offline(ownerExamples),
    rebuildCore(),
  ],
});
