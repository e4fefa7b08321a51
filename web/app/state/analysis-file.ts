import * as z from 'zod';
import { inputError } from '../../common/errors.ts';
import { validate } from '../../common/validate.ts';
import type { SourceFile } from '../../data/source.ts';
import type { Work } from './data.ts';
import { parseSettings } from './link.ts';

export const ANALYSIS_EXTENSION = '.lexiscope';
const FORMAT = 'lexiscope-analysis';
const VERSION = 2;
const SIGNATURE = new RegExp(`^\\s*\\{\\s*"format"\\s*:\\s*"${FORMAT}"`);
const LARGEST_UNPACKED_BYTES = 2 ** 30;

const analysisSchema = z.object({
  data: z.union([
    z.object({ example: z.string() }),
    z.object({ files: z.array(z.object({ name: z.string(), gzip: z.string() })).min(1) }),
  ]),
  view: z.record(z.string(), z.string()),
});

/** By its name, or by its first words where it has been renamed. */
export function isSavedAnalysis({ name, bytes }: SourceFile): boolean {
  const opening = new TextDecoder().decode(bytes.subarray(0, 100));
  return name.toLowerCase().endsWith(ANALYSIS_EXTENSION) || SIGNATURE.test(opening);
}

function piped(bytes: Uint8Array, through: GenericTransformStream): ReadableStream<Uint8Array> {
  return new Blob([bytes as Uint8Array<ArrayBuffer>]).stream().pipeThrough(through);
}

async function bytesOf(stream: ReadableStream<Uint8Array>): Promise<Uint8Array> {
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

async function pack(bytes: Uint8Array): Promise<string> {
  const packed = await bytesOf(piped(bytes, new CompressionStream('gzip')));
  const chunk = 0x8000;
  let binary = '';
  for (let start = 0; start < packed.length; start += chunk) {
    binary += String.fromCharCode(...packed.subarray(start, start + chunk));
  }
  return btoa(binary);
}

function unpack(base64: string): Promise<Uint8Array> {
  const binary = atob(base64);
  const packed = new Uint8Array(binary.length).map((_zero, index) => binary.charCodeAt(index));
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(part, output): void {
      size += part.length;
      if (size > LARGEST_UNPACKED_BYTES) throw new RangeError('too large');
      output.enqueue(part);
    },
  });
  return bytesOf(piped(packed, new DecompressionStream('gzip')).pipeThrough(limit));
}

/** JSON that holds the spec and view as they are, and each data file gzipped, in base 64. */
export async function writeAnalysis({ source, ...settings }: Work): Promise<string> {
  const packFile = async ({ name, bytes }: SourceFile): Promise<object> => ({
    name,
    gzip: await pack(bytes),
  });
  const data =
    source.kind === 'example'
      ? { example: source.id }
      : { files: await Promise.all(source.files.map(packFile)) };
  return `${JSON.stringify({ format: FORMAT, version: VERSION, ...settings, data }, null, 2)}\n`;
}

export async function readAnalysis({ name, bytes }: SourceFile): Promise<Work> {
  const damaged = (): never => {
    throw inputError(
      `${name} is not a whole saved analysis: it is cut off, damaged or of another kind. Save the analysis again, or open its data files.`,
    );
  };
  const content = await new Response(bytes as Uint8Array<ArrayBuffer>).json().catch(damaged);
  if (content?.format !== FORMAT) damaged();
  if (content.version !== 1 && content.version !== VERSION) {
    throw inputError(
      `${name} has format version ${content.version}, and this Lexiscope reads up to version ${VERSION}. Open it on a newer release.`,
    );
  }
  const { data, view } = validate(analysisSchema, content, 'saved analysis');
  const common = parseSettings(content, view, content.version);
  if ('example' in data) return { source: { kind: 'example', id: data.example }, ...common };
  const files = await Promise.all(
    data.files.map(async (file) => ({ name: file.name, bytes: await unpack(file.gzip) })),
  ).catch(damaged);
  return { source: { kind: 'files', files }, ...common };
}
