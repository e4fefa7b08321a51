import { fit } from '../../web/engine/fit.ts';
import { simulate } from '../../web/simulation/simulate.ts';
import { hmdTable, lacks, NO_DATA } from '../web/support/real-data.ts';
import { time, withPool } from './support/measure.ts';
import { report, skip } from './support/report.ts';

const PLAIN = { kind: 'ridges' } as const;
const SCREENED = { ...PLAIN, episodes: 'detect' } as const;
const QUIET_TABLES = 100;

async function addedTime(pool, code, name, years) {
  const table = await hmdTable(code, { sex: 'male', ages: [0, 100], years });
  const run = (model) => time(() => fit(pool, table, { model }), { runs: 3, warmUps: 1 });
  const [plain, screened] = [await run(PLAIN), await run(SCREENED)];
  report(
    `Ridge model with episodes, ${name} males 0-100, ${years.join('-')}`,
    screened.seconds,
    's',
  );
  const added = ({ cpuSeconds }) => 100 * (cpuSeconds / plain.cpuSeconds - 1);
  report('  time added by episodes', added(screened), '%', { atMost: 25 });
  // Offsetting heaps costs next to nothing, but changes how many rounds the ridges take.
  report('  by episodes and heaping', added(await run({ ...SCREENED, heaping: 'detect' })), '%');
}

/** Detection does not depend on the model, so a fit without a search will do. */
async function falseAlarms(pool, size) {
  const lambda = { age: 10, year: 100, shock: 1000 };
  const model = { kind: 'shocks', scaling: 'none', lambda, episodes: 'detect' } as const;
  let alarms = 0;
  for (let seed = 1; seed <= QUIET_TABLES; seed++) {
    const { episodes } = await fit(pool, simulate({ seed, size }).table, { model });
    if (episodes?.length) alarms++;
  }
  const label = `Quiet simulated tables with an episode, ${size.toLocaleString('en-GB')} people`;
  report(label, (100 * alarms) / QUIET_TABLES, '%', { atMost: 10 });
}

export default function () {
  return withPool(1, async (pool) => {
    for (const size of [5e4, 3e6]) await falseAlarms(pool, size);
    if (lacks('hmd/SWE', 'hmd/ITA')) return skip('Time added by episodes', NO_DATA);
    await addedTime(pool, 'SWE', 'Swedish', [1900, 2024]);
    await addedTime(pool, 'ITA', 'Italian', [1900, 2022]);
  });
}
