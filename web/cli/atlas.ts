// What `analyse --all` adds to each table's result: the atlas's answers, and its tables.
import { join } from 'node:path';
import { excessAnswer, paceAnswer } from '../atlas/answers.ts';
import { atlasRefusal, type Digest, digestOf } from '../atlas/digest.ts';
import { sharedEpisodes, widestEpisode } from '../atlas/episodes.ts';
import { type Life, lifeOf } from '../atlas/life.ts';
import { excessRanking, paceRanking, usualPaceYears } from '../atlas/rankings.ts';
import { ATLAS_TABLE_NAMES, atlasCsv, atlasFileName } from '../atlas/tables.ts';
import { groupBy } from '../data/collections.ts';
import { selectTable } from '../data/select.ts';
import { analysisOf } from '../engine/unflatten.ts';
import type { Gatherer } from './fit-all.ts';
import { printable, wrapped } from './output.ts';
import type { Session } from './session.ts';
import { writeOutput } from './write.ts';

/** Each sex is compared among its own, and all over the same years. */
async function answersOf({ pool, signal }: Session, digests: Digest[]): Promise<string> {
  const crisis = widestEpisode(sharedEpisodes(digests))?.years;
  const groups = [...groupBy(digests, ({ frame }) => frame.sex).values()].filter(
    ({ length }) => length > 1,
  );
  const answers = groups.map(async (group) => {
    const excess = crisis && excessAnswer(await excessRanking(pool, group, crisis, { signal }));
    const pace = paceAnswer(await paceRanking(group, usualPaceYears(digests)));
    const text = [excess, pace].filter(Boolean).join(' ');
    return text && `\n${wrapped(printable(text))}\n`;
  });
  return (await Promise.all(answers)).join('');
}

/** A table that has no place in the atlas leaves the reason. */
export function atlasGatherer(session: Session, paths?: number): Gatherer<Life | string> {
  const { pool, signal } = session;
  return {
    async keep({ entry, population }, result, hasFolder) {
      const refusal = atlasRefusal(result);
      if (refusal) return refusal;
      // Excess deaths need the table that reaches its whole population.
      const table = selectTable(population(), result.spec.select);
      const digest = digestOf(entry.id, { ...analysisOf(result), table }, result.single);
      return hasFolder ? lifeOf(pool, digest, result, { signal, paths }) : { digest, curves: [] };
    },
    async finish(tables, folder) {
      const lives = tables.flatMap(({ kept }) => (typeof kept === 'object' ? kept : []));
      const digests = lives.map(({ digest }) => digest);
      const failures = tables.flatMap(({ source: { entry, sex }, kept, failure }) => {
        const problem = typeof kept === 'string' ? kept : failure?.message;
        return problem ? { ...entry, sex, problem } : [];
      });
      const answers = await answersOf(session, digests);
      if (folder === undefined) return answers;
      for (const name of ATLAS_TABLE_NAMES) {
        const pieces = await atlasCsv(name, {
          pool,
          signal,
          digests,
          failures,
          lives: async () => lives,
        });
        await writeOutput(pieces.join(''), join(folder, atlasFileName(name)));
      }
      return `${answers}\nWrote the atlas's tables to ${join(folder, 'atlas-*.csv')}\n`;
    },
  };
}
