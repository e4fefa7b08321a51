import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { type Finding, findingsIn } from '../../analysis/findings/findings.ts';
import { forecastSentence, headlineOf } from '../../analysis/outlook/headline.ts';
import type { Result } from '../../engine/result.ts';
import { resultIsPreview } from '../state/fit.ts';
import { pool } from '../state/pool.ts';
import { linkTo } from '../state/work.ts';
import { useSideWork } from './side-work.tsx';

type Topic = Finding['topic'] | 'forecast';

/** In the order of telling: each topic's name, and the view that says more. */
const TOPICS: Record<Topic, [label: string, view: string]> = {
  episodes: ['Episodes', 'shocks'],
  years: ['Years', 'shocks'],
  cohorts: ['Cohorts', 'decomposition'],
  pace: ['Trend', 'improvement'],
  forecast: ['Forecast', 'forecast'],
  heaping: ['Heaping', 'diagnostics'],
};

export function Findings({ result }: { result: Result }): JSX.Element {
  const isPreview = resultIsPreview.value;
  const headline = useSideWork((signal) => headlineOf(pool, result, { signal }), [result]);
  const curves = headline.isCurrent ? headline.value : undefined;
  const past = useMemo(() => findingsIn(result), [result]);
  const forecast = useMemo(() => forecastSentence(result, curves), [result, curves]);
  const findings = [...past, ...(forecast ? [{ topic: 'forecast', text: forecast }] : [])];
  return (
    <section class={`card findings${isPreview ? ' muted' : ''}`} aria-label="Findings">
      <dl>
        {Object.entries(TOPICS).map(([topic, [label, view]]) => {
          const texts = findings.filter((finding) => finding.topic === topic);
          return (
            texts.length > 0 && (
              <div key={topic} class="finding">
                <dt>
                  <a href={linkTo({ view })}>{label}</a>
                </dt>
                {texts.map(({ text }) => (
                  <dd key={text}>{text}</dd>
                ))}
              </div>
            )
          );
        })}
      </dl>
    </section>
  );
}
