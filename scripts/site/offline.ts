import type { Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import type { OwnerExample } from './owner-examples.ts';
import { OWNER_FOLDER } from './publish-examples.ts';

/** Beyond this, a site owner's examples are kept as they are opened, not all at the first visit. */
const MOST_PRECACHED_BYTES = 20 * 2 ** 20;

function encoded(path: string): string {
  return path.split('/').map(encodeURIComponent).join('/');
}

/** Writes the service worker and the web app's manifest. web/app/shell/offline.ts registers it. */
export function offline(examples: OwnerExample[]): Plugin[] {
  const bytes = examples.flatMap(({ files }) => files).reduce((sum, f) => sum + f.bytes.length, 0);
  const ownerFiles = `examples/${OWNER_FOLDER}/`;
  return VitePWA({
    injectRegister: false,
    includeManifestIcons: false,
    manifest: {
      name: 'Lexiscope',
      short_name: 'Lexiscope',
      description: 'Smooth mortality tables and explore Lexis surfaces, in the browser',
      lang: 'en-GB',
      theme_color: '#0a6670',
      background_color: '#f5f4f0',
      icons: [
        { src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' },
        { src: 'icon-192.png', sizes: '192x192', type: 'image/png' },
        { src: 'icon-512.png', sizes: '512x512', type: 'image/png' },
      ],
    },
    workbox: {
      globPatterns: ['**/*'],
      globIgnores: [
        'manifest.webmanifest',
        ...(bytes > MOST_PRECACHED_BYTES ? [`${ownerFiles}**`] : []),
      ],
      maximumFileSizeToCacheInBytes: MOST_PRECACHED_BYTES,
      // A "#" or "?" in the name of an owner's file would otherwise fail the whole installation.
      manifestTransforms: [
        (entries) => ({
          manifest: entries.map((entry) => ({ ...entry, url: encoded(entry.url) })),
        }),
      ],
      runtimeCaching: [{ urlPattern: new RegExp(ownerFiles), handler: 'NetworkFirst' }],
      // The page has one address, so other pages below the site's path are left alone.
      navigateFallback: null,
      ignoreURLParametersMatching: [/.*/],
      importScripts: ['release-guard.js'],
      clientsClaim: true,
      inlineWorkboxRuntime: true,
    },
  });
}
