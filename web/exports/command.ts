import type { Spec } from '../engine/spec.ts';

/** A word as a POSIX shell must see it to pass it on unchanged. */
export function shellWord(word: string): string {
  return /^[\w./:@%+,-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** The command that repeats a fit. `spec` is the spec itself, or the name of a file that holds it. */
export function commandLine(fileNames: string[], spec: Spec | string): string {
  // A leading dash would make a file's name an option.
  const files = fileNames.map((name) => (name.startsWith('-') ? `./${name}` : name));
  const specWord = typeof spec === 'string' ? spec : JSON.stringify(spec);
  return ['lexiscope', 'fit', ...files, '--spec', specWord].map(shellWord).join(' ');
}
