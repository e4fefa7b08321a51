import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Plugin } from 'vite';

/** Under `npm run dev`, a change in cpp/ compiles the core again and reloads the page. */
export function rebuildCore(): Plugin {
  return {
    name: 'lexiscope:rebuild-core',
    // The page must not reload on a half-written build.
    config: () => ({ server: { watch: { ignored: ['**/build/**'] } } }),
    configureServer({ watcher, config, environments: { client } }): void {
      let builds = Promise.resolve();
      let isStale = false;
      async function rebuild(): Promise<void> {
        if (!isStale) return;
        isStale = false;
        const build = spawn(process.execPath, ['scripts/run.js', 'wasm'], { stdio: 'inherit' });
        const [status] = await once(build, 'exit');
        if (status !== 0) return;
        client.moduleGraph.invalidateAll();
        client.hot.send({ type: 'full-reload' });
      }
      watcher.on('all', (_event, path) => {
        if (!path.startsWith(`${config.root}/cpp/`) || !/\.(h|cpp)$/.test(path)) return;
        isStale = true;
        builds = builds.then(rebuild);
      });
    },
  };
}
