import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Result } from '../../engine/result.ts';
import { graduationSentences } from '../../findings/graduation.ts';
import { type Graduation as Graduated, graduationOf } from '../../measures/graduation.ts';
import { actualOverExpectedPlot } from '../../plots/graduation.ts';
import { testRows } from '../../sheets/graduation.ts';
import { Card } from '../controls/index.ts';
import { embeddedFigure } from '../state/view.ts';
import { Figure } from './figure/figure.tsx';
import { Headings, ScrollingTable } from './figure/sheet-table.tsx';
import { ResidualFigure } from './residual-figure.tsx';
import { SliceFigure } from './slice-figure.tsx';
import './graduation.css';

function Tests({ graduation }: { graduation: Graduated }): JSX.Element {
  return (
    <Card
      title="Tests of the graduation"
      class="graduation-tests"
      help="Each asks whether the deviations from the curve look like chance. A test fails where p is under 0.05. Ages are grouped until each group expects 5 deaths."
    >
      <ScrollingTable label="Tests of the graduation">
        <Headings of={['Test', 'Statistic', 'p', 'Verdict']} />
        <tbody>
          {testRows(graduation).map(([name, text, p, verdict], at) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              <td>{text}</td>
              <td>{p}</td>
              <td>
                <span class={graduation.tests[at].passes ? 'badge' : 'badge trouble'}>
                  {verdict}
                </span>
              </td>
            </tr>
          ))}
        </tbody>
      </ScrollingTable>
    </Card>
  );
}

function ActualOverExpected({
  result,
  graduation,
}: {
  result: Result;
  graduation: Graduated;
}): JSX.Element {
  const plot = useMemo(() => actualOverExpectedPlot(result, graduation), [graduation]);
  return <Figure id="actual-expected" plot={plot} />;
}

/** One period by age: the curve, the deaths against it, and whether it would be accepted. */
export function Graduation({ result }: { result: Result }): JSX.Element | null {
  const graduation = useMemo(() => graduationOf(result), [result]);
  if (!graduation) return null;
  const kind = result.layout === 'period' ? 'year' : 'cohort';
  const inPage = !embeddedFigure.value;
  return (
    <>
      {inPage && <p class="graduation-verdict">{graduationSentences(graduation).join(' ')}</p>}
      <div class="figure-grid">
        <SliceFigure
          id="surface"
          main
          result={result}
          kind={kind}
          cell={{ ageIndex: 0, yearIndex: 0 }}
        />
        {graduation.groups.length > 0 && (
          <ActualOverExpected result={result} graduation={graduation} />
        )}
        {inPage && graduation.tests.length > 0 && <Tests graduation={graduation} />}
        <ResidualFigure id="departures" result={result} />
      </div>
    </>
  );
}
