/** A file as the user gave it. `name` may be a path, whose folders can tell its population. */
export interface SourceFile {
  name: string;
  bytes: Uint8Array;
}

/** A choice may name a file by the end of its path, so a spec works wherever the files lie. */
export function namesFile(key: string, path: string): boolean {
  // Stored work may name a file in a zip with its accents garbled.
  const isGarbled = key.includes('\ufffd');
  const [a, b] = [key, path].map(
    (text) => `/${(isGarbled ? text.replace(/[^ -~]+/g, '?') : text).replaceAll('\\', '/')}`,
  );
  return a.endsWith(b) || b.endsWith(a);
}

/** What operating systems and editors leave in folders, and the HMD's raw data and documents. */
export function isClutter(path: string): boolean {
  return /(^|\/)((__MACOSX|InputDB|DOCS|\.git)\/|(\.[^/]*|~\$[^/]*|Thumbs\.db|desktop\.ini)$)/.test(
    path,
  );
}
