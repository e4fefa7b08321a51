import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { openFiles } from '../../web/data/catalogue.ts';
import { readTable } from '../../web/data/read.ts';
import type { SourceFile } from '../../web/data/source.ts';
import { lacks, NO_DATA, realFiles } from '../web/support/real-data.ts';
import { time } from './support/measure.ts';
import { report, skip } from './support/report.ts';

const SCALE = 10;
/** "In proportion", with room for the garbage collector's uneven work. */
const PROPORTION = { atMost: 1.5 * SCALE };

setFlagsFromString('--expose-gc');
const collectGarbage: () => void = runInNewContext('gc');

const read = (files: SourceFile[]) => readTable(files, { select: { sex: 'female' } });

/** The same rows again and again, under ever later years. */
function lengthened({ name, bytes }: SourceFile): SourceFile {
  const lines = Buffer.from(bytes).toString().trimEnd().split('\n');
  const rows = lines.slice(3);
  const span = Number.parseInt(rows[rows.length - 1], 10) - Number.parseInt(rows[0], 10) + 1;
  const copies = Array.from({ length: SCALE }, (_, copy) =>
    rows.map((row) => row.replace(/\d+/, (year) => String(Number(year) + copy * span))),
  );
  return { name, bytes: Buffer.from(`${[...lines.slice(0, 3), ...copies.flat()].join('\n')}\n`) };
}

/** What a read leaves on the heap and in arrays, with the garbage that is not yet collected. */
async function megabytesTaken(files: SourceFile[]) {
  const used = () => process.memoryUsage().heapUsed + process.memoryUsage().external;
  collectGarbage();
  collectGarbage();
  const before = used();
  await read(files);
  return (used() - before) / 2 ** 20;
}

/** 400 regions by 20 years, 19 groups and two sexes, with a blank wherever nobody died. */
function regionalFile(): SourceFile {
  const ages = [
    '0',
    '1-4',
    ...Array.from({ length: 16 }, (_, at) => `${5 * at + 5}-${5 * at + 9}`),
    '85+',
  ];
  const rows = ['region,year,sex,age,deaths,exposure'];
  for (let region = 1; region <= 400; region++)
    for (let year = 2000; year < 2020; year++)
      for (const sex of ['female', 'male'])
        for (const [at, age] of ages.entries()) {
          const deaths = Math.round(region * 1e-3 * Math.exp(0.4 * at));
          rows.push(`Region ${region},${year},${sex},${age},${deaths || ''},${10 * region}`);
        }
  return { name: 'regions.csv', bytes: Buffer.from(`${rows.join('\n')}\n`) };
}

async function readEveryRegion(file: SourceFile) {
  const catalogue = await openFiles([file], { [file.name]: { blanks: 'zero' } });
  return catalogue.populations.map(({ id }) => catalogue.load(id));
}

export default async function () {
  const regions = regionalFile();
  const all = await time(() => readEveryRegion(regions), { runs: 1, warmUps: 0 });
  report(`Read ${all.value.length} regions by 20 years`, all.seconds, 's', { atMost: 4 });
  if (lacks('hmd/SWE')) return skip('Reading', NO_DATA);
  const files = realFiles('hmd/SWE/Deaths_1x1.txt', 'hmd/SWE/Exposures_1x1.txt');
  const first = await time(() => read(files), { runs: 1, warmUps: 0 });
  const usual = await time(() => read(files), { runs: 9, warmUps: 2 });
  report("Read Sweden's two files", 1000 * usual.seconds, 'ms', { atMost: 150 });
  report('  the first time in a process', 1000 * first.seconds, 'ms');
  const memory = await megabytesTaken(files);
  report('  memory taken', memory, 'MB');

  const large = files.map(lengthened);
  const slow = await time(() => read(large), { runs: 3 });
  const growth = slow.value.years.length / usual.value.years.length;
  report(`  at ${growth} times the rows: time`, slow.seconds / usual.seconds, 'times', PROPORTION);
  report(
    `  at ${growth} times the rows: memory`,
    (await megabytesTaken(large)) / memory,
    'times',
    PROPORTION,
  );
}
