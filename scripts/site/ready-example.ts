// Computes the result that the page opens on, so that a first visit draws before it fetches the core.
import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { type Example, FIRST_EXAMPLE_ID } from '../../web/app/state/examples.ts';
import { pruned } from '../../web/app/state/paths.ts';
import { packAnalysis } from '../../web/app/state/ready-format.ts';
import { openFiles } from '../../web/data/catalogue.ts';
import { selectTable } from '../../web/data/select.ts';
import { openingSpec } from '../../web/engine/defaults.ts';
import { fitModel, withForecast } from '../../web/engine/fit.ts';
import { createInlinePool } from '../../web/workers/node.ts';

const FOLDER = 'public/examples';

const examples: Example[] = JSON.parse(readFileSync(`${FOLDER}/index.json`, 'utf8'));
const [example] = examples.filter(({ id }) => id === FIRST_EXAMPLE_ID);
const catalogue = await openFiles(
  example.files.map((name) => ({ name, bytes: readFileSync(`${FOLDER}/${name}`) })),
);
const population = catalogue.load(catalogue.populations[0].id);
const asked = pruned(openingSpec(population, example.newWork ?? {}));
const pool = createInlinePool(pathToFileURL('build/wasm/lexiscope-core.wasm'));
const table = selectTable(population, asked.select);
const fit = await fitModel(pool, table, asked);
const analysis = await withForecast(pool, { spec: asked, table, fit });
writeFileSync('build/ready-example.json', packAnalysis(asked, analysis));
