// Writes dist/types: the module API's declarations, and only those that they refer to.
// The spec's types are inferred from Zod schemas, so Zod's declarations come along, and the
// package need depend on nothing.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import ts from 'typescript';

const ENTRIES = ['api/node.ts', 'api/browser.ts'];
const RELATIVE_IMPORT = /(?:from |import[ (])['"](\.[^'"]+)/g;
const OUT = 'dist/types';

const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, '.');
const program = ts.createProgram(
  ENTRIES.map((entry) => `web/${entry}`),
  { ...options, noEmit: false, declaration: true, emitDeclarationOnly: true },
);

/** `module` is a path under web/, or under node_modules/ for Zod's. */
function declarationOf(module: string): string {
  if (module.startsWith('zod/')) {
    return readFileSync(`node_modules/${module.replace(/\.js$/, '.d.ts')}`, 'utf8');
  }
  const source = program.getSourceFile(`web/${module}`);
  if (!source) throw new Error(`The API's types refer to ${module}, which is not in web/.`);
  let text = '';
  const { diagnostics } = program.emit(source, (_name, emitted) => {
    text = emitted;
  });
  if (diagnostics.length > 0) {
    throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  }
  // Inferred types also name Zod's inner entry points, such as zod/v4/core.
  return text.replace(
    /(['"])(zod(?:\/[\w/]+)?)\1/g,
    (_whole, _quote, entry) => `'${posix.relative(posix.dirname(module), `${entry}/index.js`)}'`,
  );
}

rmSync(OUT, { recursive: true, force: true });
const modules = new Set(ENTRIES);
for (const module of modules) {
  const text = declarationOf(module);
  for (const [, fileName] of text.matchAll(RELATIVE_IMPORT)) {
    modules.add(posix.join(posix.dirname(module), fileName));
  }
  const path = join(OUT, module.replace(/\.[jt]s$/, '.d.ts'));
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
