// An analysis as one HTML file that needs no script, no network and no Lexiscope to be read.

import { version } from '../../package.json';
import type { Chart } from '../charts/chart.ts';
import { drawingOf } from '../charts/paper/layout.ts';
import { svgOf } from '../charts/paper/svg.ts';
import { capitalised } from '../common/format.ts';
import { type Markup, markup } from '../common/markup.ts';
import type { Excess } from '../engine/excess/types.ts';
import type { Result } from '../engine/result.ts';
import { excessSentences } from '../findings/excess.ts';
import { findingsIn } from '../findings/findings.ts';
import { forecastSentence, headlineOf } from '../findings/forecast.ts';
import { graduationSentences, valueSentence } from '../findings/graduation.ts';
import { FORECASTS } from '../forecasts/list.ts';
import { graduationOf } from '../measures/graduation.ts';
import { lifeRatesOf } from '../measures/life-expectancy.ts';
import { type Curve, startingAge, usualAges } from '../measures/outlook/curves.ts';
import { graduatedValues } from '../measures/outlook/graduated-values.ts';
import { type OutlookRequest, outlookOf } from '../measures/outlook/outlook.ts';
import { optionsIn } from '../models/options.ts';
import { modelOf } from '../models/registry.ts';
import { excessPlots } from '../plots/excess.ts';
import { extentLabel, modelLabel, populationLabel } from '../results/labels.ts';
import { type DecadeTable, decadesOf } from '../sheets/decades.ts';
import { episodeTable } from '../sheets/episodes.ts';
import { excessTables } from '../sheets/excess.ts';
import { testRows } from '../sheets/graduation.ts';
import { summaryRows } from '../sheets/summary.ts';
import type { Pool } from '../workers/pool.ts';
import { reportFigures } from './figures.ts';
import { STYLE } from './style.ts';

/** As wide as the text. A browser keeps a map's cells sharp, so few pixels will do. */
const FIGURES = { width: 180, typeSize: 8.5, dpi: 96, caption: false, grey: false };

function list(items: (string | Markup)[]): Markup {
  return markup`<ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>`;
}

function table({ headings, rows }: { headings: string[]; rows: string[][] }): Markup {
  const body = rows.map((row) => markup`<tr>${row.map((cell) => markup`<td>${cell}</td>`)}</tr>`);
  return markup`<div class="table"><table><thead><tr>${headings.map((text) => markup`<th>${text}</th>`)}</tr></thead><tbody>${body}</tbody></table></div>`;
}

function figure(plot: Chart, index: number): Markup {
  return markup`<figure><figcaption><b>Figure ${index + 1}. ${plot.title}.</b> <span>${plot.note}</span></figcaption>
${svgOf(drawingOf(plot, FIGURES))}</figure>\n`;
}

function excessSection(excess: Excess): Markup {
  const tables = excessTables(excess).map(
    (one) => markup`<h3>${one.title}</h3>${table(one)}<p class="muted">${one.note}</p>`,
  );
  return markup`<h2>Excess deaths</h2>${list([...excessSentences(excess), ...excess.notes])}${tables}`;
}

function method(result: Result): Markup {
  const { label, summary, provenance } = modelOf(result.spec);
  const forecast = result.spec.forecast?.method && FORECASTS[result.spec.forecast.method];
  const rows = summaryRows(result)
    .filter(({ key }) => key !== 'seconds')
    .map(({ label, text, meaning }) => [label, text, meaning]);
  return markup`<p><b>${label}.</b> ${summary} ${provenance}${!result.summary.converged && ' The fit did not converge.'}</p>
${!!result.episodes && markup`<p><b>Episodes.</b> Runs of crisis years are fitted on their own, and say nothing of the trend. A toll is their deaths less those of the forecast made before them, whatever the model.</p>`}
${result.reference && markup`<p><b>Reference.</b> The fitted rates of ${populationLabel(result.reference)}, with their shocks and ridges, are taken as given, and the model smooths only the ratio to them. Any forecast is the reference’s, times the ratio of the last year.</p>`}
${forecast && markup`<p><b>Forecast.</b> ${forecast.summary}</p>`}
${table({ headings: ['Statistic', 'Value', 'Meaning'], rows })}`;
}

function references(result: Result, source: string | undefined): Markup {
  const papers = modelOf(result.spec).citations.map(
    ({ authors, title, place, href }) =>
      markup`${authors}. <a href="${href}">${title}</a>. <i>${place}</i>.`,
  );
  const data = source ? [`Data: ${source}.`] : [];
  return list([...data, ...papers, `Software: Lexiscope ${version}.`]);
}

/** A model's held estimates would fill pages, so they stay folded away, and off the paper. */
function specMarkup({ spec }: Result): Markup {
  const held = optionsIn(modelOf(spec).schema.shape).filter((one) => one.held);
  const model = { ...spec.model, ...Object.fromEntries(held.map(({ key }) => [key, undefined])) };
  const [brief, whole] = [{ ...spec, model }, spec].map((one) => JSON.stringify(one));
  return markup`<p>To repeat the analysis, save this as <code>spec.json</code> and run <code>lexiscope fit FILES --spec spec.json</code>.</p>
<pre>${brief}</pre>
${brief !== whole && markup`<details><summary>The same with every estimate, which repeats it to the last digit</summary><pre>${whole}</pre></details>`}`;
}

/** The headline's curves and the tables, from one draw of the paths. */
async function forecastOf(
  pool: Pool,
  result: Result,
  request: OutlookRequest,
): Promise<{ curves: Curve[]; decades: DecadeTable[] }> {
  if (!result.paths || result.ages.length === 1)
    return { curves: await headlineOf(pool, result), decades: [] };
  const usual = usualAges(result);
  const asked = request.ages ?? usual;
  const { curves } = await outlookOf(pool, result, {
    ...request,
    ages: [...new Set([...asked, ...usual])],
  });
  const at = (ages: number[]): Curve[] =>
    ages.flatMap((wanted) =>
      curves.filter(({ age }) => age === startingAge(lifeRatesOf(result), wanted)),
    );
  const headline = usual.flatMap(
    (age) =>
      at([age]).find(({ measure, basis }) => measure === 'expectancy' && basis === result.layout) ??
      [],
  );
  return { curves: headline, decades: decadesOf(result, [...new Set(at(asked))]) };
}

/** `source` names the data's files or their maker. `request` has the ages and the interest. */
export async function toReport(
  pool: Pool,
  result: Result,
  source?: string,
  request: OutlookRequest = {},
): Promise<string> {
  const { ages = usualAges(result), interest } = request;
  const { curves, decades } = await forecastOf(pool, result, request);
  const graduation = graduationOf(result);
  const values = graduation ? await graduatedValues(pool, result, { ages, interest }) : [];
  const findings = [
    ...(graduation ? graduationSentences(graduation) : findingsIn(result).map(({ text }) => text)),
    ...values.map((curve) => valueSentence(result, curve)),
    forecastSentence(result, curves),
  ];
  const excessFigures = result.excess ? excessPlots(result.excess).map(([, plot]) => plot) : [];
  return markup`<!doctype html>
<html lang="en-GB"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>Mortality report: ${populationLabel(result)}</title>
${STYLE}</head><body><main>
<h1>${populationLabel(result)}</h1>
<p class="muted">${capitalised(extentLabel(result))}. ${modelLabel(result)}.</p>
<h2>Findings</h2>
${list(findings.filter((text) => text !== undefined))}
${!!result.episodes?.length && table(episodeTable(result))}
${!!graduation?.tests.length && table({ headings: ['Test', 'Statistic', 'p', 'Verdict'], rows: testRows(graduation) })}
${result.warnings.length > 0 && markup`<h2>Warnings</h2>${list(result.warnings)}`}
${result.excess && excessSection(result.excess)}
${decades.length > 0 && markup`<h2>Forecast</h2>${decades.map((one) => markup`<h3>${one.title}</h3>${table(one)}`)}`}
<h2>Figures</h2>
${[...reportFigures(result, curves), ...excessFigures].map(figure)}
<h2>Method</h2>
${method(result)}
<h2>References</h2>
${references(result, source)}
<h2>Spec</h2>
${specMarkup(result)}
</main></body></html>
`.text;
}
