import { inputError } from '../common/errors.ts';
import { type ComparisonSpec, parseComparisonSpec } from '../compare/spec.ts';
import { openFiles } from '../data/catalogue.ts';
import type { PopulationEntry } from '../data/population.ts';
import { type ReadOptions, readTable } from '../data/read.ts';
import type { SourceFile } from '../data/source.ts';
import type { Table } from '../data/table.ts';
import { parseSpec, type Spec } from '../engine/spec.ts';

/** A `File`, a name with bytes or text, or in Node the path of a file or folder. */
export type Input = File | SourceFile | { name: string; text: string } | string;

export interface Readers {
  /** Reads the files, and cuts out the table that the spec's `files` and `select` describe. */
  read(files: Input | Iterable<Input>, spec?: Spec | ComparisonSpec): Promise<Table>;
  /** Lists the populations in the files, such as those of an archive. */
  populations(
    files: Input | Iterable<Input>,
    spec?: Spec | ComparisonSpec,
  ): Promise<PopulationEntry[]>;
}

export type PathReader = (path: string) => Promise<SourceFile[]>;

async function sourceFiles(input: Input, readPath: PathReader): Promise<SourceFile[]> {
  if (typeof input === 'string') return readPath(input);
  if (typeof input?.name === 'string') {
    if (input instanceof Blob) {
      const name = input.webkitRelativePath || input.name;
      return [{ name, bytes: new Uint8Array(await input.arrayBuffer()) }];
    }
    if ('bytes' in input && input.bytes instanceof Uint8Array) return [input];
    if ('text' in input && typeof input.text === 'string') {
      return [{ name: input.name, bytes: new TextEncoder().encode(input.text) }];
    }
  }
  throw inputError('Give each file as a File, {name, bytes}, {name, text} or, in Node, a path.');
}

function readOptionsOf(spec: Spec | ComparisonSpec): ReadOptions {
  const comparisonKeys = ['methods', 'tests', 'crossValidation', 'backtest'];
  const isComparison = comparisonKeys.some((key) => key in Object(spec));
  return isComparison ? parseComparisonSpec(spec) : parseSpec(spec);
}

export async function gatherFiles(
  files: Input | Iterable<Input>,
  readPath: PathReader,
): Promise<SourceFile[]> {
  const isList = files instanceof Object && Symbol.iterator in files;
  const inputs = isList ? [...(files as Iterable<Input>)] : [files as Input];
  return (await Promise.all(inputs.map((input) => sourceFiles(input, readPath)))).flat();
}

export function createReaders(readPath: PathReader): Readers {
  return {
    read: async (files, spec = {}) =>
      readTable(await gatherFiles(files, readPath), readOptionsOf(spec)),
    populations: async (files, spec = {}) =>
      (await openFiles(await gatherFiles(files, readPath), readOptionsOf(spec).files)).populations,
  };
}
