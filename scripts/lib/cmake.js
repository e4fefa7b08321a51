import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { findProgram, ROOT, run } from './shell.js';

/** @typedef {'wasm' | 'native' | 'sanitize'} BuildName A preset of CMakePresets.json. */

/**
 * @param {BuildName} name
 * @returns {NodeJS.ProcessEnv}
 */
function environmentFor(name) {
  const launcher = name === 'wasm' ? 'EM_COMPILER_WRAPPER' : 'CMAKE_CXX_COMPILER_LAUNCHER';
  return { [launcher]: findProgram('ccache') };
}

/**
 * Writes the build's files, compile_commands.json among them.
 * @param {BuildName} name
 * @returns {void}
 */
export function configure(name) {
  const isNew = !existsSync(join(ROOT, 'build', name, 'CMakeCache.txt'));
  const generator = isNew && findProgram('ninja') ? ['-G', 'Ninja'] : [];
  const cmake = name === 'wasm' ? ['emcmake', 'cmake'] : ['cmake'];
  run([...cmake, '--preset', name, ...generator, '--log-level=WARNING'], environmentFor(name));
}

/**
 * @param {BuildName} name
 * @param {...string} targets By default, all of them.
 * @returns {void}
 */
export function compile(name, ...targets) {
  configure(name);
  const jobs = process.env.CMAKE_BUILD_PARALLEL_LEVEL ?? String(availableParallelism());
  const chosen = targets.length > 0 ? ['--target', ...targets] : [];
  run(['cmake', '--build', '--preset', name, '--parallel', jobs, ...chosen], environmentFor(name));
}
