// What the project needs from the system, how to tell that it is there, and how to get it.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { findChromium, findFirefox } from './browsers.js';
import { findProgram } from './shell.js';

/**
 * @typedef {object} Requirement
 * @property {string} name
 * @property {() => unknown} isPresent
 * @property {string[]} apt Debian's packages.
 * @property {string[]} [ubuntu] A command to run instead, where Ubuntu has no such package.
 * @property {string} mac What to run on macOS.
 * @property {string} other What to do anywhere else.
 */

/**
 * Whether a library's header lies where CMake will look for it.
 * @param {...string} headers
 * @returns {boolean}
 */
function hasHeader(...headers) {
  const chosen = process.env.CMAKE_PREFIX_PATH?.split(':') ?? [];
  return [...chosen, '/usr', '/usr/local', '/opt/homebrew'].some((prefix) =>
    headers.some((header) => existsSync(join(prefix, 'include', header))),
  );
}

/**
 * @param {string} name
 * @returns {string}
 */
function fromPackageManager(name) {
  return `install "${name}" with your package manager, such as: sudo dnf install ${name}`;
}

/**
 * A program whose Debian package has the same name.
 * @param {string} name
 * @param {string} [mac]
 * @returns {Requirement}
 */
function program(name, mac = `brew install ${name}`) {
  const isPresent = () => findProgram(name);
  return { name, isPresent, apt: [name], mac, other: fromPackageManager(name) };
}

const PLAYWRIGHT_CHROMIUM = ['playwright', 'install', '--with-deps', 'chromium'];

/** @satisfies {Record<string, Requirement>} */
export const REQUIREMENTS = {
  emscripten: {
    name: 'Emscripten',
    isPresent: () => findProgram('emcmake'),
    apt: ['emscripten'],
    mac: 'brew install emscripten',
    other:
      'git clone https://github.com/emscripten-core/emsdk ~/emsdk && ~/emsdk/emsdk install latest && ~/emsdk/emsdk activate latest && . ~/emsdk/emsdk_env.sh',
  },
  cmake: program('cmake'),
  make: {
    ...program('make', 'xcode-select --install'),
    isPresent: () => findProgram('ninja', 'make'),
  },
  eigen: {
    name: 'Eigen',
    isPresent: () => hasHeader('eigen3/Eigen/Core', 'Eigen/Core'),
    apt: ['libeigen3-dev'],
    mac: 'brew install eigen',
    other: fromPackageManager('eigen3-devel'),
  },
  compiler: {
    name: 'a C++20 compiler',
    isPresent: () => process.env.CXX || findProgram('c++', 'g++', 'clang++'),
    apt: ['g++'],
    mac: 'xcode-select --install',
    other: fromPackageManager('gcc-c++'),
  },
  catch2: {
    name: 'Catch2',
    isPresent: () => hasHeader('catch2/catch.hpp', 'catch2/catch_all.hpp'),
    apt: ['catch2'],
    mac: 'brew install catch2',
    other: fromPackageManager('catch-devel'),
  },
  chromium: {
    name: 'Chromium',
    isPresent: findChromium,
    apt: ['chromium', 'fonts-liberation'],
    ubuntu: PLAYWRIGHT_CHROMIUM,
    mac: 'npx playwright install chromium',
    other: `npx ${PLAYWRIGHT_CHROMIUM.join(' ')} (or set LEXISCOPE_CHROMIUM to your own)`,
  },
  firefox: {
    name: 'Firefox',
    isPresent: findFirefox,
    apt: ['firefox-esr'],
    ubuntu: ['sudo', 'snap', 'install', 'firefox'],
    mac: 'brew install --cask firefox',
    other: `${fromPackageManager('firefox')} (or set LEXISCOPE_FIREFOX to your own)`,
  },
  clangFormat: program('clang-format'),
  clangTidy: {
    ...program('clang-tidy', 'brew install llvm && export PATH="$(brew --prefix llvm)/bin:$PATH"'),
    other: fromPackageManager('clang-tools-extra'),
  },
  // One test has R read an export.
  r: {
    ...program('Rscript', 'brew install r'),
    apt: ['r-base-core'],
    other: fromPackageManager('R'),
  },
  git: program('git'),
  ccache: program('ccache'),
};

const { emscripten, cmake, make, eigen, compiler, catch2 } = REQUIREMENTS;
export const FOR_WASM = [emscripten, cmake, make, eigen];
export const FOR_NATIVE = [compiler, cmake, make, eigen, catch2];

/**
 * @param {string} name A package on CRAN.
 * @returns {Requirement}
 */
export function rPackage(name) {
  const install = `Rscript -e 'install.packages("${name}", repos = "https://cloud.r-project.org")'`;
  const probe = `quit(status = !nzchar(system.file(package = "${name}")))`;
  return {
    name: `R's ${name}`,
    isPresent: () => spawnSync('Rscript', ['-e', probe]).status === 0,
    apt: [`r-cran-${name.toLowerCase()}`],
    mac: `brew install r && ${install}`,
    other: `install R, then: ${install}`,
  };
}

/**
 * Debian's R comes with the reference BLAS, which would flatter our side of a benchmark.
 * @type {Requirement}
 */
export const FAST_BLAS = {
  name: 'OpenBLAS',
  isPresent: () =>
    !findProgram('apt-get') ||
    spawnSync('update-alternatives', ['--get-selections']).stdout.includes('openblas'),
  apt: ['libopenblas0-pthread'],
  mac: 'brew install openblas',
  other: fromPackageManager('openblas'),
};
