import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import * as z from 'zod';
import { reportOf } from '../../web/common/errors.ts';
import { validate } from '../../web/common/validate.ts';
import { openFiles } from '../../web/data/catalogue.ts';
import type { SourceFile } from '../../web/data/source.ts';
import { specSchema } from '../../web/engine/spec.ts';

const DESCRIPTION_FILE = 'example.json';

const descriptionSchema = z.strictObject({
  title: z.string().min(1).optional(),
  description: z.string().optional(),
  credit: z.string().optional(),
  simulated: z.boolean().optional(),
  spec: specSchema.optional(),
});

export interface OwnerExample extends z.infer<typeof descriptionSchema> {
  id: string;
  title: string;
  files: SourceFile[];
}

/** Paths below `folder`, without hidden files. */
function pathsIn(folder: string, deep: boolean): string[] {
  return readdirSync(folder)
    .filter((name) => !name.startsWith('.'))
    .sort()
    .flatMap((name) => {
      if (!statSync(join(folder, name)).isDirectory()) return [name];
      return deep ? pathsIn(join(folder, name), true).map((path) => `${name}/${path}`) : [];
    });
}

function descriptionIn(folder: string): z.infer<typeof descriptionSchema> {
  const path = join(folder, DESCRIPTION_FILE);
  if (!existsSync(path)) return {};
  return validate(descriptionSchema, JSON.parse(readFileSync(path, 'utf8')), DESCRIPTION_FILE);
}

/** Reads the files as the page will, so that a broken example stops the build and not a visitor. */
async function exampleIn(folder: string, deep: boolean): Promise<OwnerExample[]> {
  const files = pathsIn(folder, deep)
    .filter((name) => name !== DESCRIPTION_FILE)
    .map((name) => ({ name, bytes: readFileSync(join(folder, name)) }));
  if (files.length === 0) return [];
  try {
    const description = descriptionIn(folder);
    const catalogue = await openFiles(files, description.spec?.files);
    const { name } = catalogue.load(
      description.spec?.select?.population ?? catalogue.populations[0]?.id,
    );
    const title = catalogue.populations.length === 1 ? name : basename(folder);
    return [{ id: basename(folder), title, ...description, files }];
  } catch (error) {
    throw new Error(`The example in ${folder} cannot be read. ${reportOf(error).message}`);
  }
}

/** Each subfolder is one example, and so are the files that lie loose in the folder itself. */
export async function readOwnerExamples(path: string): Promise<OwnerExample[]> {
  const folder = resolve(path);
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`LEXISCOPE_EXAMPLES names ${folder}, which is not a folder.`);
  }
  const subfolders = readdirSync(folder)
    .sort()
    .map((name) => join(folder, name))
    .filter((child) => !basename(child).startsWith('.') && statSync(child).isDirectory());
  const examples = await exampleIn(folder, false);
  for (const child of subfolders) examples.push(...(await exampleIn(child, true)));
  if (examples.length === 0) throw new Error(`LEXISCOPE_EXAMPLES names ${folder}, which is empty.`);
  return examples;
}
