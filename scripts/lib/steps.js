// Every step of building and checking, each with what it needs and the steps that come before it.
import { compile } from './cmake.js';
import { checkCppFolders } from './cpp-folders.js';
import { formatCpp, tidyCpp } from './lint-cpp.js';
import { FOR_NATIVE, FOR_WASM, REQUIREMENTS } from './requirements.js';
import { setUp } from './setup.js';
import { announce, run, StepError } from './shell.js';

const { chromium, firefox, clangFormat, clangTidy, git } = REQUIREMENTS;

/**
 * @typedef {object} Step
 * @property {string} title
 * @property {import('./requirements.js').Requirement[]} [needs]
 * @property {string[]} [after]
 * @property {(args: string[]) => unknown} work `args` are the user's, for the last step alone.
 */

/** @type {Record<string, Step>} */
const STEPS = {
  'install-all': {
    title: 'Every tool for building and checking is installed',
    needs: Object.values(REQUIREMENTS),
    work() {},
  },
  wasm: { title: 'Compiling the core to wasm', needs: FOR_WASM, work: () => compile('wasm') },
  node: {
    title: 'Bundling the command line and the module API',
    after: ['wasm'],
    work: () => run(['rolldown', '--config']),
  },
  'ready-example': {
    title: 'Fitting the opening example',
    after: ['wasm'],
    work: () => run(['tsx', 'scripts/site/ready-example.ts']),
  },
  site: {
    title: 'Building the site',
    after: ['ready-example'],
    work: () => run(['vite', 'build']),
  },
  declarations: {
    title: "Writing the module API's types",
    work: () => run(['tsx', 'scripts/declarations.ts']),
  },
  native: { title: 'Compiling the native tests', needs: FOR_NATIVE, work: () => compile('native') },
  serve: {
    title: 'Serving the app',
    after: ['node', 'site'],
    work: (args) => run([process.execPath, 'dist/node/cli.js', 'serve', ...args]),
  },
  dev: {
    title: 'Serving the page from its sources',
    after: ['ready-example'],
    work: (args) => run(['vite', ...args]),
  },
  'test-core': {
    title: 'Testing the core (Catch2)',
    after: ['native'],
    work: (args) => run(['build/native/lexiscope-tests', ...args]),
  },
  'test-web': {
    title: 'Testing the readers, the engine and the command line (Vitest)',
    after: ['node', 'site', 'native'],
    work: (args) => run(['vitest', 'run', ...args]),
  },
  'test-chromium': {
    title: 'Testing the page in Chromium (Playwright)',
    needs: [chromium],
    after: ['node', 'site'],
    work: (args) => run(['playwright', 'test', ...args]),
  },
  'test-firefox': {
    title: 'Testing a first analysis in Firefox',
    needs: [firefox],
    after: ['node', 'site'],
    work: (args) => run(['vitest', 'run', ...args], { LEXISCOPE_TESTS: 'tests/firefox/*.test.ts' }),
  },
  'test-sanitizers': {
    title: 'Testing the core under AddressSanitizer and UBSan',
    needs: FOR_NATIVE,
    work(args) {
      compile('sanitize', 'lexiscope-tests');
      run(['build/sanitize/lexiscope-tests', ...args], { UBSAN_OPTIONS: 'print_stacktrace=1' });
    },
  },
  'test-package': {
    title: 'Testing the package and the examples, installed elsewhere',
    needs: [chromium, git],
    after: ['node', 'site', 'declarations', 'native'],
    work: (args) => run(['vitest', 'run', ...args], { LEXISCOPE_TESTS: 'tests/package/*.test.ts' }),
  },
  'whole-tables': {
    title: 'Fitting whole tables with default settings',
    after: ['node'],
    work: (args) => run(['tsx', 'scripts/whole-tables/run.ts', ...args]),
  },
  standard: {
    title: "Making the standard from the HMD's files",
    after: ['node'],
    work: (args) => run(['tsx', 'scripts/standard/make.ts', ...args]),
  },
  validate: {
    title: 'Running the scorers in full',
    after: ['node'],
    work: (args) => run(['tsx', 'scripts/validation/run.ts', ...args]),
  },
  'validate-simulation': {
    title: 'Validating on simulated populations',
    after: ['node'],
    work: (args) => run(['tsx', 'scripts/validation/simulation.ts', ...args]),
  },
  'validate-tables': {
    title: "Making the RESPECT paper's tables again",
    after: ['node'],
    work: (args) => run(['tsx', 'scripts/validation/tables.ts', ...args]),
  },
  bench: {
    title: 'Running the benchmarks',
    after: ['node', 'site'],
    work: (args) => run(['tsx', 'tests/bench/run.ts', ...args]),
  },
  biome: { title: 'Biome', work: () => run(['biome', 'check', '--error-on-warnings']) },
  folders: {
    title: 'The order of the folders',
    work() {
      run(['depcruise', 'web']);
      checkCppFolders();
    },
  },
  'clang-format': {
    title: 'clang-format',
    needs: [clangFormat],
    work: () => formatCpp(['--dry-run', '--Werror']),
  },
  'clang-tidy': {
    title: 'clang-tidy',
    needs: [clangTidy, ...FOR_NATIVE, ...FOR_WASM],
    work: tidyCpp,
  },
  format: {
    title: 'Formatting',
    needs: [clangFormat],
    work() {
      formatCpp(['-i']);
      run(['biome', 'check', '--write']);
    },
  },
  typecheck: { title: 'Checking types', work: () => run(['tsc']) },
};

/**
 * @param {string} name
 * @returns {Step[]}
 */
function withEarlierSteps(name) {
  if (!Object.hasOwn(STEPS, name)) {
    throw new StepError(
      `There is no step "${name}". Choose from: ${Object.keys(STEPS).join(', ')}.`,
    );
  }
  return [...(STEPS[name].after ?? []).flatMap(withEarlierSteps), STEPS[name]];
}

/**
 * Installs all that these steps need in one go, then runs each once.
 * @param {string[]} names
 * @param {string[]} [args]
 * @returns {Promise<void>}
 */
export async function runSteps(names, args = []) {
  const steps = [...new Set(names.flatMap(withEarlierSteps))];
  setUp(steps.flatMap(({ needs = [] }) => needs));
  for (const step of steps) {
    announce(step.title);
    await step.work(step === steps.at(-1) ? args : []);
  }
}
