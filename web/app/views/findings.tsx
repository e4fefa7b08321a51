import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Result } from '../../engine/result.ts';
import { type Finding, findingsIn } from '../../findings/findings.ts';
import { timeToDraw } from '../state/first-look.ts';
import { resultIsPreview } from '../state/fit.ts';
import { pool } from '../state/pool.ts';
import { linkTo } from '../state/work.ts';
import { useSideWork } from './side-work.tsx';

type Topic = Finding['topic'] | 'forecast';

/** In the order of telling: each topic's name, and the view that says more. */
const TOPICS: Record<Topic, [label: string, view: string]> = {
  data: ['Data', 'diagnostics'],
  reference: ['Reference', 'reference'],
  episodes: ['Episodes', 'shocks'],
  years: ['Years', 'shocks'],
  cohorts: ['Cohorts', 'decomposition'],
  pace: ['Trend', 'improvement'],
  forecast: ['Forecast', 'forecast'],
  heaping: ['Heaping', 'diagnostics'],
};

/** It needs life tables along the paths, whose code and work wait until the maps are drawn. */
async function forecastOf(result: Result, signal: AbortSignal): Promise<string | undefined> {
  if (!result.spec.forecast) return undefined;
  await timeToDraw();
  const { forecastSentence, headlineOf } = await import('../../findings/forecast.ts');
  return forecastSentence(result, await headlineOf(pool, result, { signal }));
}

function Sentence({ text, emphasis }: Omit<Finding, 'topic'>): JSX.Element {
  const [from, to] = emphasis ?? [0, 0];
  return (
    <dd>
      {text.slice(0, from)}
      {emphasis && <b>{text.slice(from, to)}</b>}
      {text.slice(to)}
    </dd>
  );
}

export function Findings({ result }: { result: Result }): JSX.Element {
  const isPreview = resultIsPreview.value;
  const work = useSideWork((signal) => forecastOf(result, signal), [result]);
  const past = useMemo(() => findingsIn(result), [result]);
  // The last sentence holds the place of the next, so that the maps below do not jump.
  const waiting = result.spec.forecast && (work.value ?? '…');
  const forecast = work.isCurrent ? (work.value ?? work.error) : waiting;
  const findings = [...past, ...(forecast ? [{ topic: 'forecast', text: forecast }] : [])];
  return (
    <section class={`card findings${isPreview ? ' muted' : ''}`} aria-label="Findings">
      <dl>
        {Object.entries(TOPICS).map(([topic, [label, view]]) => {
          const texts = findings.filter((finding) => finding.topic === topic);
          return (
            texts.length > 0 && (
              <div key={topic} class="finding" aria-busy={topic === 'forecast' && !work.isCurrent}>
                <dt>
                  <a href={linkTo({ view })}>{label}</a>
                </dt>
                {texts.map((finding) => (
                  <Sentence key={finding.text} {...finding} />
                ))}
              </div>
            )
          );
        })}
      </dl>
    </section>
  );
}
