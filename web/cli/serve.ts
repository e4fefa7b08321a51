import { once } from 'node:events';
import { existsSync } from 'node:fs';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Command } from 'commander';
import { inputError, LexiscopeError } from '../common/errors.ts';
import { wholeNumber } from './flag-values.ts';
import { createStaticServer } from './static-server.ts';

const DEFAULT_PORT = 4173;
const ANY_FREE_PORT = 0;

async function listen(server: Server, port: number): Promise<void> {
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    const inUse = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    const cause = inUse ? 'is in use' : `cannot be opened (${(error as Error).message})`;
    throw inputError(`Port ${port} ${cause}. Choose another with --port.`);
  }
}

function basePath(text: string): string {
  const folders = text.split('/').filter(Boolean);
  return new URL(`http://localhost/${folders.map((folder) => `${folder}/`).join('')}`).pathname;
}

async function serve({ port, base = '/' }: { port?: number; base?: string }): Promise<void> {
  const site = fileURLToPath(new URL('../site', import.meta.url));
  if (!existsSync(join(site, 'index.html'))) {
    throw new LexiscopeError('environment', `There is no site in ${site}. Run "npm run build".`);
  }
  const server = createStaticServer(site, base);
  if (port === undefined) {
    await listen(server, DEFAULT_PORT).catch(() => listen(server, ANY_FREE_PORT));
  } else {
    await listen(server, port);
  }
  const address = `http://localhost:${(server.address() as AddressInfo).port}${base}`;
  console.log(`Lexiscope is at ${address} (Ctrl-C stops it)`);
}

export function serveCommand(): Command {
  return new Command('serve')
    .description('serve the app to this machine alone')
    .option(
      '-p, --port <number>',
      `the port (default: ${DEFAULT_PORT}, or a free one if that is taken)`,
      wholeNumber(0, 65535),
    )
    .option('--base <path>', 'serve under a sub-path, such as /mortality/', basePath)
    .action(serve);
}
