import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { fixed } from '../../common/format.ts';
import type { Result } from '../../engine/result.ts';
import { bandLabel, experienceBands, percentText } from '../../measures/reference.ts';
import { ratioPlot, referenceLayer } from '../../plots/reference.ts';
import { isCurve } from '../../results/cells.ts';
import { Card } from '../controls/index.ts';
import { Figure } from './figure/figure.tsx';
import { Headings, ScrollingTable } from './figure/sheet-table.tsx';
import { Findings } from './findings.tsx';
import { LexisFigure } from './maps/lexis-figure.tsx';
import { pointedCell } from './maps/linked.ts';
import { MapBar } from './maps/map-bar.tsx';

function Experience({ result }: { result: Result }): JSX.Element {
  const bands = useMemo(() => experienceBands(result), [result]);
  return (
    <Card
      title="Actual over expected deaths"
      help="Expected deaths are this table’s exposures times the reference’s fitted rates. Excluded cells are left out."
    >
      <ScrollingTable label="Actual over expected deaths">
        <Headings of={['Cells', 'Actual', 'Expected', 'Ratio', '95% interval']} />
        <tbody>
          {bands.map((band) => (
            <tr key={bandLabel(band)}>
              <th scope="row">{bandLabel(band)}</th>
              <td>{fixed(band.actual)}</td>
              <td>{fixed(band.expected)}</td>
              <td>{percentText(band.value)}</td>
              <td>
                {percentText(band.lower)} to {percentText(band.upper)}
              </td>
            </tr>
          ))}
        </tbody>
      </ScrollingTable>
    </Card>
  );
}

function RatioFigure({ result, along }: { result: Result; along: 'age' | 'year' }): JSX.Element {
  const { ageIndex, yearIndex } = pointedCell(result);
  const at = along === 'age' ? yearIndex : ageIndex;
  const plot = useMemo(() => ratioPlot(result, along, at), [result, at]);
  return <Figure id={`ratio-by-${along}`} plot={plot} />;
}

export function Reference({ result }: { result: Result }): JSX.Element {
  const layer = useMemo(() => referenceLayer(result), [result]);
  return (
    <>
      <Findings result={result} />
      <div class="figure-grid">
        {!isCurve(result) && <LexisFigure id="reference" main result={result} layer={layer} />}
        {result.ages.length > 1 && <RatioFigure result={result} along="age" />}
        {result.years.length > 1 && <RatioFigure result={result} along="year" />}
        <Experience result={result} />
      </div>
      {!isCurve(result) && <MapBar result={result} />}
    </>
  );
}
