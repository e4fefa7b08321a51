import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { REQUIREMENTS } from '../../../scripts/lib/requirements.js';
import { ensureSystem } from '../../../scripts/lib/setup.js';
import { scratchFolder } from '../support/scratch.ts';

// A PATH that holds only stand-ins, which note how they were called.
const bin = scratchFolder();
const log = join(bin, 'log');
symlinkSync('/usr/bin/env', join(bin, 'env'));

function standIn(name: string, then = '') {
  const script = `#!/bin/sh\necho "${name} $*" >> ${log}\n${then}\n`;
  writeFileSync(join(bin, name), script, { mode: 0o755 });
}

const calls = () => readFileSync(log, 'utf8').trim().split('\n');
const eigen = {
  ...REQUIREMENTS.eigen,
  isPresent: () => existsSync(log) && calls().some((call) => call.startsWith('apt-get install')),
};
const runAs = (uid: number) => vi.spyOn(process, 'getuid').mockReturnValue(uid);

beforeEach(() => {
  for (const name of ['log', 'sudo']) rmSync(join(bin, name), { force: true });
  standIn('apt-get');
  vi.stubEnv('PATH', bin);
  vi.spyOn(console, 'error').mockImplementation(() => {});
});

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

test('root says what it installs, and installs only what is missing', () => {
  runAs(0);
  ensureSystem([eigen, { ...REQUIREMENTS.cmake, isPresent: () => true }], 'debian');
  expect(console.error).toHaveBeenCalledWith(expect.stringContaining('Installing Eigen'));
  expect(calls()).toEqual([
    'apt-get update',
    'apt-get install -y --no-install-recommends libeigen3-dev',
  ]);
});

test('other users go through sudo', () => {
  runAs(1000);
  standIn('sudo', 'exec "$@"');
  ensureSystem([eigen], 'ubuntu');
  expect(calls()).toContainEqual(expect.stringMatching(/^sudo .*apt-get install .*libeigen3-dev/));
});

// util-linux's `script` lends the child a terminal.
test.runIf(process.platform === 'linux').each([
  ['n', false],
  ['', true],
])('at a terminal it asks first, and the answer "%s" decides', (answer, installs) => {
  standIn('sudo');
  const code = `process.getuid = () => 1000;
    const { ensureSystem } = await import("./scripts/lib/setup.js");
    ensureSystem([{ name: "Eigen", apt: ["libeigen3-dev"], isPresent() {} }], "debian");`;
  const command = `'${process.execPath}' --input-type=module -e '${code}'`;
  const { stdout } = spawnSync('/usr/bin/script', ['-qc', command, '/dev/null'], {
    input: `${answer}\n`,
    env: { PATH: bin },
  });
  expect(String(stdout)).toMatch(/Run sudo apt-get install .*libeigen3-dev\? \[Y\/n\]/);
  expect(existsSync(log)).toBe(installs);
});

test('without sudo, it says what root must run', () => {
  runAs(1000);
  expect(() => ensureSystem([eigen], 'debian')).toThrow(
    /as root.*\n.*apt-get install .*libeigen3-dev/,
  );
});

test('an install that does not bring the tool is a failure', () => {
  runAs(0);
  expect(() => ensureSystem([REQUIREMENTS.emscripten], 'debian')).toThrow(/emsdk install latest/);
});

test('other systems are told what to run, and nothing is run', () => {
  const missing = [REQUIREMENTS.emscripten, eigen];
  expect(() => ensureSystem(missing, 'mac')).toThrow(
    /brew install emscripten[\s\S]*brew install eigen/,
  );
  expect(() => ensureSystem(missing, 'other')).toThrow(/emsdk[\s\S]*eigen3-devel/);
  expect(existsSync(log)).toBe(false);
});
