import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { inputError, reportOf } from '../../../common/errors.ts';
import type { Population } from '../../../data/population.ts';
import type { Result } from '../../../engine/result.ts';
import { changeSentences, gapSentences } from '../../../findings/gap.ts';
import { type Gap, gapOf } from '../../../measures/gap/gap.ts';
import { type SurfaceRatio, surfaceRatio } from '../../../measures/gap/ratio.ts';
import {
  changeOver,
  finestSeriesOf,
  type GapSeries,
  seriesOf,
} from '../../../measures/gap/series.ts';
import { fittedSide, observedSideOf, type Side } from '../../../measures/gap/sides.ts';
import type { GapRates } from '../../../measures/gap/spec.ts';
import type { Pair } from '../../../measures/gap/tables.ts';
import { contributionMap, gapBars, gapOverYears, ratioMap } from '../../../plots/gap.ts';
import { fileStem } from '../../../results/labels.ts';
import { contributionRows, gapSheet, seriesSheet, sideRows } from '../../../sheets/gap.ts';
import { Button, Card, Notice, SelectField } from '../../controls/index.ts';
import { population } from '../../state/data.ts';
import { reportError } from '../../state/notices.ts';
import { Figure } from '../figure/figure.tsx';
import { downloadSheet, SheetTable } from '../figure/sheet-table.tsx';
import { bind } from '../options.ts';
import { fitPartner } from '../partner.ts';
import { Pending, useSideWork } from '../side-work.tsx';
import {
  chosenYears,
  fromAge,
  GapControls,
  groups,
  otherSide,
  rates,
  sinceYear,
} from './choices.tsx';

interface Compared {
  sides: Record<GapRates, Pair<Side>>;
  ratio?: SurfaceRatio;
}

function sidesOf(from: Population, fitted: Result): Record<GapRates, Side> {
  return { observed: observedSideOf(from, fitted.spec.select ?? {}), fitted: fittedSide(fitted) };
}

/** The gap is this table's life expectancy less the other's. */
async function compared(
  result: Result,
  select: ReturnType<typeof otherSide>,
  signal: AbortSignal,
): Promise<Compared> {
  const shown = population.peek();
  if (!shown) throw inputError('Open some data first.');
  const own = sidesOf(shown, result);
  const isOwn = !select.population && select.sex === result.sex;
  const partner = isOwn ? undefined : await fitPartner(result, select, signal);
  const other = partner ? sidesOf(partner.population, partner.fitted) : own;
  return {
    sides: { observed: [other.observed, own.observed], fitted: [other.fitted, own.fitted] },
    ratio: partner && surfaceRatio([partner.fitted, result]),
  };
}

function Rows({
  label,
  rows: [columns, ...rows],
}: {
  label: string;
  rows: string[][];
}): JSX.Element {
  return <SheetTable label={label} sheet={{ columns, rows }} />;
}

function Numbers({
  gap,
  sides,
  series,
}: {
  gap: Gap;
  sides: Pair<Side>;
  series: GapSeries;
}): JSX.Element {
  const earlier =
    series.base === undefined ? series.years.filter((year) => year < gap.to.year) : [];
  const since = earlier.find((year) => year === sinceYear.value);
  const range = since === undefined ? undefined : seriesOf(sides, gap, [since, gap.to.year]);
  const change = range && changeOver(range);
  const stem = fileStem(`gap ${gap.to.name} ${gap.from.name}`);
  const actions = (
    <div class="cluster">
      <Button
        small
        icon="download"
        onClick={() => downloadSheet(`${stem}-${gap.to.year}`, gapSheet(gap)).catch(reportError)}
      >
        This gap as CSV
      </Button>
      <Button
        small
        icon="download"
        onClick={() => downloadSheet(stem, seriesSheet(gap, range ?? series)).catch(reportError)}
      >
        {range ? `${since}–${gap.to.year}` : 'All years'} as CSV
      </Button>
    </div>
  );
  return (
    <Card
      title="In numbers"
      help="Life disparity is the mean life that remains at death: the larger, the more unequal the lifespans. The median and the mode are of the ages at death."
      actions={actions}
    >
      <div class="stack">
        {earlier.length > 0 && (
          <div class="toolbar view-toolbar">
            <SelectField
              label="Change in the gap since"
              help="Says at which ages the gap has widened or narrowed since that year."
              options={[
                { value: gap.to.year, label: 'Choose a year' },
                ...earlier.toReversed().map((year) => ({ value: year, label: String(year) })),
              ]}
              {...bind(sinceYear)}
              value={since ?? gap.to.year}
            />
          </div>
        )}
        {change && <p>{changeSentences(gap, change).join(' ')}</p>}
        <Rows label="Years by age group" rows={contributionRows(gap, change)} />
        <Rows label="Measures of each side" rows={sideRows(gap)} />
      </div>
    </Card>
  );
}

function Answer({
  gap,
  sides,
  ratio,
}: {
  gap: Gap;
  sides: Pair<Side>;
  ratio?: SurfaceRatio;
}): JSX.Element {
  // Another year leaves the figures over all years alone, unless it is the one that they start from.
  const base = sides[0] === sides[1] && gap.from.year;
  const series = useMemo(() => seriesOf(sides, gap), [sides, base, `${gap.groups}`]);
  const bars = useMemo(() => gapBars(gap), [gap]);
  const overYears = useMemo(() => gapOverYears(gap, series), [series]);
  const map = useMemo(
    () => contributionMap(gap, finestSeriesOf(sides, gap)),
    [sides, base, gap.age],
  );
  const ratios = useMemo(() => ratio && ratio.years.length > 1 && ratioMap(gap, ratio), [ratio]);
  return (
    <>
      <p class="view-answer">{gapSentences(gap).join(' ')}</p>
      {gap.warnings.map(({ code, text }) => (
        <Notice key={code}>{text}</Notice>
      ))}
      <div class="figure-grid">
        <Figure id="gap-ages" main plot={bars} />
        {series.years.length > 1 && <Figure id="gap-years" plot={overYears} />}
        {map && <Figure id="gap-map" plot={map} />}
        {ratios && <Figure id="gap-ratio" plot={ratios} />}
      </div>
      <Numbers gap={gap} sides={sides} series={series} />
    </>
  );
}

function gapOrProblem(sides: Pair<Side>, years: Pair<number>, age?: number): Gap | string {
  if (sides[0] === sides[1] && years[0] === years[1]) {
    return 'Both sides are the same. Choose another year or sex, or open the files of a second population with these.';
  }
  try {
    return gapOf(sides, { years, age, groups: groups.value });
  } catch (error) {
    return reportOf(error).message;
  }
}

export function GapView({ result }: { result: Result }): JSX.Element {
  const select = otherSide(result);
  const work = useSideWork(
    (signal) => compared(result, select, signal),
    [result, select.population, select.sex],
  );
  const sides = work.isCurrent ? work.value?.sides[rates.value] : undefined;
  const years = sides && chosenYears(sides);
  const age = result.ages.find((one) => one === fromAge.value);
  const gap = useMemo(
    () => sides && years && gapOrProblem(sides, years, age),
    [sides, `${years}`, age, `${groups.value}`],
  );
  return (
    <>
      <GapControls result={result} sides={sides} />
      {!sides && <Pending work={work} label="Fitting the other side" />}
      {typeof gap === 'string' && <Notice>{gap}</Notice>}
      {sides && typeof gap === 'object' && (
        <Answer gap={gap} sides={sides} ratio={work.value?.ratio} />
      )}
    </>
  );
}
