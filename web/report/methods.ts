// A paragraph for a paper's methods. Every sentence is read from the result, so that it stays true.
import { version } from '../../package.json';
import { fixed, significant } from '../common/format.ts';
import { listOf } from '../common/wording.ts';
import type { TableFrame } from '../data/table.ts';
import type { Result } from '../engine/result.ts';
import { FORECASTS } from '../forecasts/list.ts';
import { closingFrom, temporaryLimit } from '../measures/life-expectancy.ts';
import { USUAL_PATHS } from '../measures/outlook/curves.ts';
import { type Option, optionsIn } from '../models/options.ts';
import { modelOf } from '../models/registry.ts';
import { extentLabel, levelLabel, populationLabel, spanLabel } from '../results/labels.ts';
import { bibtexOf, entry, shortCitation } from './bibtex.ts';

type Sentence = string | false | undefined;

export interface Methods {
  paragraph: string;
  bibtex: string;
}

export interface MethodsOptions {
  /** Who made the data, or the names of their files. */
  source?: string;
  paths?: number;
}

const HMD = {
  title: 'Human Mortality Database',
  makers: [
    'Max Planck Institute for Demographic Research (Germany)',
    'University of California, Berkeley (USA)',
    'French Institute for Demographic Studies (France)',
  ],
  url: 'https://www.mortality.org',
};

/** The options that have sentences of their own. All others are listed where they are not the usual. */
const WORDED = new Set([
  ...['episodes', 'heaping', 'periods', 'cohorts', 'bootstrap', 'seed'].map(
    (key) => `model.${key}`,
  ),
  ...['standard', 'lookBack', 'futureEpisodes', 'jumpOff', 'seed'].map((key) => `forecast.${key}`),
  'forecast.persistence.share',
]);

const percent = (share: number): string => `${significant(100 * share)}%`;

/** 1918 and 1939–1945 */
function runsOf(years: number[]): string {
  const sorted = [...new Set(years)].sort((a, b) => a - b);
  const firsts = sorted.filter((year) => !sorted.includes(year - 1));
  const lasts = sorted.filter((year) => !sorted.includes(year + 1));
  return listOf(firsts.map((first, k) => spanLabel(first, lasts[k])));
}

function hmdCredit({ hmdDate }: TableFrame): string {
  return `the ${HMD.title} (${listOf(HMD.makers)}; ${HMD.url}), as last modified on ${hmdDate}`;
}

function dataSentences(result: Result, source?: string): Sentence[] {
  const { deaths, exposures, ageWidths, yearWidths, spec, observedYears } = result;
  const grouped = [
    Math.max(...ageWidths) > 1 && 'ages',
    Math.max(...yearWidths.slice(0, observedYears)) > 1 && 'years',
  ].filter((axis) => axis !== false);
  const groups = grouped.length > 0 ? `, with ${listOf(grouped)} in groups` : '';
  const { years = [], cohorts = [], cells = [], regions = [] } = spec.exclude ?? {};
  const leftOut = [
    years.length > 0 && `the year${years.length > 1 ? 's' : ''} ${runsOf(years)}`,
    cohorts.length > 0 && `those born in ${runsOf(cohorts)}`,
    ...regions.map((one) => `ages ${spanLabel(...one.ages)} in ${spanLabel(...one.years)}`),
    cells.length > 0 && `${cells.length} single cell${cells.length > 1 ? 's' : ''}`,
  ].filter((part) => part !== false);
  const weights = Object.entries(spec.weights?.years ?? {}).filter(([, weight]) => weight !== 1);
  return [
    `We analysed ${deaths && exposures ? 'deaths and exposures' : 'death rates'} (${populationLabel(result)}; ${extentLabel(result)}${groups}) with Lexiscope ${version}.`,
    result.hmdDate
      ? `The data are from ${hmdCredit(result)}.`
      : source && `Source of the data: ${source}.`,
    leftOut.length > 0 && `We left out ${listOf(leftOut)}.`,
    weights.length > 0 &&
      `We gave a weight of ${listOf(weights.map(([year, weight]) => `${weight} to ${year}`))}.`,
  ];
}

function modelSentences(result: Result): Sentence[] {
  const { terms, parameters, summary, reference, period, cohort } = result;
  const { label, inWords, citations, provenance, gives } = modelOf(result.spec);
  const papers = citations.map(shortCitation).join('; ');
  const credit = provenance
    ? `Lexiscope’s own model, not peer reviewed, which builds on ${papers}`
    : papers;
  const model = terms
    ? `the ${label} model, log rate = ${terms.formula}, by Poisson maximum likelihood`
    : (inWords ?? `the model “${label}”`);
  const departures = [period && `period ${gives.period}s`, cohort && 'cohort ridges'].filter(
    (part) => part !== undefined,
  );
  const values = [
    ...Object.entries(parameters.lambda).map(
      ([name, value]) => `λ ${name} = ${significant(value)}`,
    ),
    ...Object.entries(parameters.theta ?? {}).map(
      ([name, value]) => `θ ${name} = ${significant(value)}`,
    ),
    ...(parameters.alpha === undefined ? [] : [`α = ${significant(parameters.alpha)}`]),
  ];
  const referenceTable = reference?.source.table;
  return [
    `We fitted ${model} (${credit}).`,
    !terms &&
      !reference &&
      departures.length > 0 &&
      `The fitted rates include its ${listOf(departures)}.`,
    reference &&
      `The model was applied to the ratio to a reference (${populationLabel(reference)}), whose own fit (“${modelOf({ model: reference.source.fit.model }).label}”) was taken as known, with any shocks, ridges and crises that it has.`,
    referenceTable?.hmdDate &&
      !result.hmdDate &&
      `The reference is from ${hmdCredit(referenceTable)}.`,
    values.length > 0 && `The smoothing parameters were ${listOf(values)}.`,
    summary.ed !== undefined &&
      `The fit to ${fixed(summary.observations)} cells has an effective dimension of ${fixed(summary.ed, 1)}.`,
    !summary.converged && 'It did not converge.',
  ];
}

function episodeSentences({ episodes, heaping, reference }: Result): Sentence[] {
  if (reference) return [];
  const spans = (list: { years: [number, number] }[]): string =>
    listOf(list.map(({ years }) => spanLabel(...years)));
  return [
    episodes &&
      (episodes.length === 0
        ? 'No years were set aside as crises.'
        : `Mortality in ${spans(episodes)} was treated as a crisis: fitted on its own, and kept out of the trend.`),
    !!heaping?.length && `Deaths that heap on round ages in ${spans(heaping)} were evened out.`,
  ];
}

function trendSentences({ trend, spec: { forecast }, ages, reference }: Result): Sentence[] {
  if (!trend || !forecast) return [];
  const { lookBack, persistence, sharedTrend, longTermRate } = forecast;
  const taper = ages[ages.length - 1] > 85 ? ', and less above age 85' : '';
  const lasting = persistence?.years
    ? `falling to nothing over ${persistence.years} years`
    : 'for good';
  return [
    `The ${reference ? 'reference’s ' : ''}forecast to ${forecast.to} continues the smooth surface from ${trend.origin}, at each age’s recent improvement${lookBack ? ` (a year’s weight halves every ${lookBack} years back)` : ''}.`,
    `Over ${fixed(trend.convergenceYears)} years this moves to ${longTermRate === undefined ? 'an estimated' : 'an assumed'} long-term rate of ${percent(trend.longTermRate)} a year${taper}.`,
    trend.standard &&
      `The trend leans on a standard, the mean of 16 populations of the ${HMD.title}.`,
    sharedTrend && `The trend is shared by ${listOf(sharedTrend.populations)}.`,
    !!persistence?.share &&
      `Of any crisis in which the data end, ${percent(persistence.share)} of the excess persists, ${lasting}.`,
  ];
}

function forecastSentences(result: Result, paths: number): Sentence[] {
  const { spec, terms, trend, reference } = result;
  if (!spec.forecast) return [];
  const { to, jumpOff = 'fitted', futureEpisodes, seed = 1 } = spec.forecast;
  const bootstrap = 'bootstrap' in spec.model && spec.model.bootstrap;
  const own = terms
    ? `The forecast to ${to} carries each period index on by a random walk with drift, from the ${jumpOff} rates.`
    : `The forecast to ${to} extends the surface by its penalty.`;
  return [
    reference &&
      `The rates ahead are the reference’s forecast times a ratio that is carried on from the fit.`,
    ...(trend ? trendSentences(result) : [!reference && own]),
    result.paths &&
      `Its ${levelLabel(result)} intervals come from ${fixed(paths)} sample paths (seed ${seed})${futureEpisodes ? ', which meet crises as often as the past did' : ''}${bootstrap ? `, over ${bootstrap} bootstrap fits` : ''}.`,
  ];
}

function excessSentence({ excess }: Result): Sentence {
  if (!excess) return false;
  return `Excess deaths in ${spanLabel(...excess.years)} are the deaths less those expected from ${excess.baseline.description}, with 95% intervals.`;
}

function singleAgesSentence({ single }: Result): Sentence {
  if (!single) return false;
  const shape =
    single.standard === 'hmd'
      ? `the smoothest departure from a standard (the mean of 16 populations of the ${HMD.title})`
      : 'the smoothest curve';
  return `Rates at single ages up to 110 were estimated as ${shape} that keeps the fitted deaths of each age group, any open one included.`;
}

function lifeTableSentence(result: Result): Sentence {
  if (result.ages.length === 1) return false;
  const limit = temporaryLimit(result);
  const end =
    limit !== undefined
      ? `stop at age ${limit}`
      : result.single
        ? 'use those single ages'
        : closingFrom(result) === undefined
          ? 'end with the open age group'
          : 'are closed by Kannisto’s curve';
  return `Life tables follow the ${HMD.title}’s Methods Protocol, and ${end}.`;
}

function settingsSentence({ spec }: Result): Sentence {
  const method = FORECASTS[spec.forecast?.method ?? ''];
  const options = [
    ...optionsIn(modelOf(spec).schema.shape, 'model'),
    ...optionsIn(method?.options ?? {}, 'forecast'),
  ];
  const told = ({ key, label, fallback, names, held, percent: isShare }: Option): string[] => {
    const value = key.split('.').reduce<unknown>((at, part) => Object(at)[part], spec);
    const isUsual = value === undefined || fallback === undefined || value === fallback;
    if (isUsual || held || WORDED.has(key) || typeof value === 'object') return [];
    const plain = typeof value === 'boolean' ? (value ? 'yes' : 'no') : String(value);
    return [`“${label}”: ${names?.[plain] ?? (isShare ? percent(Number(value)) : plain)}`];
  };
  const settings = options.flatMap(told);
  return settings.length > 0 && `Further settings were ${settings.join('; ')}.`;
}

export function methodsOf(
  result: Result,
  { source, paths = USUAL_PATHS }: MethodsOptions = {},
): Methods {
  const paragraph = [
    ...dataSentences(result, source),
    ...modelSentences(result),
    ...episodeSentences(result),
    ...forecastSentences(result, paths),
    excessSentence(result),
    singleAgesSentence(result),
    lifeTableSentence(result),
    settingsSentence(result),
  ]
    .filter(Boolean)
    .join(' ');
  const software = {
    author: '{The Lexiscope contributors}',
    title: '{Lexiscope}',
    note: `Version ${version}`,
  };
  const database = {
    author: '{HMD}',
    title: `{${HMD.title}}`,
    howpublished: listOf(HMD.makers),
    url: HMD.url,
  };
  const entries = [
    entry('misc', 'lexiscope', software),
    ...(paragraph.includes(HMD.title) ? [entry('misc', 'hmd', database)] : []),
    ...modelOf(result.spec).citations.map(bibtexOf),
  ];
  return { paragraph, bibtex: entries.join('\n\n') };
}
