import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { realPath } from '../../web/support/real-data.ts';

const CLI = fileURLToPath(new URL('../../../dist/node/cli.js', import.meta.url));
const RUNS = 5;

/**
 * The median `summary.seconds` of a command, each run in a new process. A new worker would not do:
 * V8 shares optimised wasm code within a process.
 */
export function firstUseSeconds(command: 'fit' | 'analyse', files: string[], spec: object) {
  const folder = mkdtempSync(join(tmpdir(), 'lexiscope-first-use-'));
  try {
    const specFile = join(folder, 'spec.json');
    writeFileSync(specFile, JSON.stringify(spec));
    const args = [CLI, command, ...files.map(realPath), '--spec', specFile, '--format', 'json'];
    const seconds = Array.from({ length: RUNS }, (): number => {
      const printed = execFileSync(process.execPath, args, { maxBuffer: 2 ** 28, stdio: 'pipe' });
      return JSON.parse(printed.toString()).summary.seconds;
    });
    return seconds.sort((a, b) => a - b)[RUNS >> 1];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
