import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { announce, findProgram, ROOT, run, StepError } from './shell.js';

/** @typedef {import('./requirements.js').Requirement} Requirement */
/** @typedef {'debian' | 'ubuntu' | 'mac' | 'other'} System */

/** @returns {System} */
function currentSystem() {
  if (process.platform === 'darwin') return 'mac';
  if (!findProgram('apt-get')) return 'other';
  const release = existsSync('/etc/os-release') ? readFileSync('/etc/os-release', 'utf8') : '';
  return /^ID(_LIKE)?=.*ubuntu/m.test(release) ? 'ubuntu' : 'debian';
}

/**
 * The commands that install these on Debian or Ubuntu, but for the refresh of apt's lists.
 * @param {Requirement[]} missing
 * @param {System} system
 * @returns {{ packages: string[], commands: string[][] }}
 */
function plan(missing, system) {
  const special = system === 'ubuntu' ? missing.filter(({ ubuntu }) => ubuntu) : [];
  return {
    packages: missing.filter((item) => !special.includes(item)).flatMap(({ apt }) => apt),
    commands: special.map(({ ubuntu = [] }) => ubuntu),
  };
}

/**
 * At a terminal, asks before a command that needs sudo. Without one there is nobody to ask.
 * @param {string[]} command
 * @returns {void}
 */
function confirm(command) {
  const line = command.join(' ');
  if (process.getuid?.() !== 0 && process.stdin.isTTY && process.stderr.isTTY) {
    const ask = 'printf "Run %s? [Y/n] " "$0" >&2; read -r answer && echo "$answer"';
    const { stdout } = spawnSync('/bin/sh', ['-c', ask, line], { stdio: [0, 'pipe', 2] });
    if (!/^(y|yes)?\n$/i.test(String(stdout))) {
      throw new StepError(`Stopped. Run this yourself, then try again:\n  ${line}`);
    }
  }
  console.error(`Running: ${line}`);
}

/**
 * @param {string[]} packages
 * @returns {void}
 */
function aptInstall(packages) {
  const install = ['apt-get', 'install', '-y', '--no-install-recommends', ...packages];
  const isRoot = process.getuid?.() === 0;
  if (!isRoot && !findProgram('sudo')) {
    throw new StepError(
      `Installing needs root, and there is no sudo. Run this as root, then try again:\n  apt-get update && ${install.join(' ')}`,
    );
  }
  const asRoot = [...(isRoot ? [] : ['sudo']), 'env', 'DEBIAN_FRONTEND=noninteractive'];
  confirm(isRoot ? install : ['sudo', ...install]);
  try {
    run([...asRoot, 'apt-get', 'update']);
  } catch {
    console.error('Some package lists were not refreshed. Going on with those at hand.');
  }
  run([...asRoot, ...install]);
}

/**
 * @param {Requirement[]} missing
 * @param {System} system
 * @returns {StepError}
 */
function doItYourself(missing, system) {
  const steps = missing.map(
    ({ name, mac, other }) => `# ${name}\n${system === 'mac' ? mac : other}`,
  );
  const windows = process.platform === 'win32' ? '\nOn Windows, work in WSL with Ubuntu.' : '';
  return new StepError(
    `Some tools are missing. Install them, then try again:\n\n${steps.join('\n')}${windows}`,
  );
}

/**
 * Installs what is missing on Debian and Ubuntu. Elsewhere, it says what to run and throws.
 * @param {Requirement[]} requirements
 * @param {System} [system]
 * @returns {void}
 */
export function ensureSystem(requirements, system = currentSystem()) {
  const missing = [...new Set(requirements)].filter(({ isPresent }) => !isPresent());
  if (missing.length === 0) return;
  if (system === 'mac' || system === 'other') throw doItYourself(missing, system);
  announce(`Installing ${missing.map(({ name }) => name).join(', ')}`);
  const { packages, commands } = plan(missing, system);
  if (packages.length > 0) aptInstall(packages);
  for (const command of commands) {
    confirm(command);
    run(command);
  }
  const stillMissing = missing.filter(({ isPresent }) => !isPresent());
  if (stillMissing.length > 0) throw doItYourself(stillMissing, 'other');
}

/**
 * @param {string} path
 * @returns {{ version?: string, devDependencies?: object, packages?: Record<string, { version: string }> }}
 */
function readManifest(path) {
  return existsSync(join(ROOT, path)) ? JSON.parse(readFileSync(join(ROOT, path), 'utf8')) : {};
}

/** @returns {boolean} */
function npmPackagesMatchLock() {
  const { packages = {} } = readManifest('package-lock.json');
  return Object.keys(readManifest('package.json').devDependencies ?? {}).every((name) => {
    const installed = readManifest(`node_modules/${name}/package.json`).version;
    return installed && installed === packages[`node_modules/${name}`]?.version;
  });
}

/** @returns {void} */
function requireRecentNode() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19)) return;
  throw new StepError(
    `This is Node ${process.versions.node}, but Lexiscope needs 20.19 or a later 20, or 22.12 or later. Get it from https://nodejs.org.`,
  );
}

/**
 * Makes sure of the npm packages and of these requirements.
 * @param {Requirement[]} requirements
 * @returns {void}
 */
export function setUp(requirements) {
  requireRecentNode();
  if (!npmPackagesMatchLock()) {
    announce('Installing the npm packages');
    // An outer npm hands down its settings, and `--global` or `--omit=dev` must not apply here.
    const local = ['--global=false', '--location=project', '--prefix', ROOT, '--include=dev'];
    const install = existsSync(join(ROOT, 'node_modules')) ? ['install', '--no-save'] : ['ci'];
    run([
      'npm',
      ...install,
      ...local,
      '--dry-run=false',
      '--ignore-scripts',
      '--no-audit',
      '--no-fund',
    ]);
  }
  ensureSystem(requirements);
}
