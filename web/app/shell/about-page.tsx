import type { ComponentChildren, JSX } from 'preact';
import { version } from '../../../package.json';
import { listOf } from '../../common/wording.ts';
import type { Citation } from '../../models/descriptor.ts';
import { MODELS } from '../../models/registry.ts';

const CITATIONS = [...new Set(MODELS.flatMap(({ citations }) => citations))];

function modelsCiting(citation: Citation): string {
  return listOf(
    MODELS.filter(({ citations }) => citations.includes(citation)).map(({ label }) => label),
  );
}

function Outside({ href, children }: { href: string; children: ComponentChildren }): JSX.Element {
  return (
    <a href={href} target="_blank" rel="noreferrer">
      {children}
    </a>
  );
}

function Methods(): JSX.Element {
  return (
    <>
      <h2>Methods</h2>
      <p>If you publish a fit, please cite the source of its method.</p>
      <ul class="references">
        {CITATIONS.map((one) => (
          <li key={one.href}>
            <strong>{modelsCiting(one)}</strong>
            {one.authors}. <Outside href={one.href}>{one.title}</Outside>. <em>{one.place}</em>.
          </li>
        ))}
        {MODELS.filter(({ provenance }) => provenance).map(({ label, provenance }) => (
          <li key={label}>
            <strong>{label}</strong>
            {provenance}
          </li>
        ))}
      </ul>
    </>
  );
}

function DataSources(): JSX.Element {
  return (
    <>
      <h2>Data</h2>
      <p>
        Lexiscope ships no file of the Human Mortality Database, which asks that you fetch your own.
        Register at <Outside href="https://www.mortality.org">mortality.org</Outside>, download a
        country's <code>Deaths_1x1.txt</code> and <code>Exposures_1x1.txt</code>, and drop both on
        this page. Your own CSV and Excel tables work too.
      </p>
      <ul class="references">
        <li>
          <strong>HMD</strong>
          Human Mortality Database. Max Planck Institute for Demographic Research (Germany),
          University of California, Berkeley (USA), and French Institute for Demographic Studies
          (France). Available at www.mortality.org. Life tables here follow its Methods Protocol,
          version 6.
        </li>
        <li>
          <strong>The Danish example</strong>
          Statistics Denmark, 1974–2012, as distributed in the R package Epi.
        </li>
        <li>
          <strong>The simulated example</strong>
          No real population: its war, pandemics and cohort ridges were planted, so that you can see
          whether a method finds them.
        </li>
      </ul>
    </>
  );
}

export function AboutPage(): JSX.Element {
  return (
    <article class="prose about">
      <h1 class="page-title">About Lexiscope</h1>
      <p>
        Death rates change smoothly with age and over the years, except where they do not: a war or
        a pandemic marks one year, and some generations carry a mark all their lives. Lexiscope
        separates the smooth surface from those shocks and ridges, draws them on Lexis maps, and
        forecasts from what is left.
      </p>
      <h2>Your data stay with you</h2>
      <p>
        Every fit runs in this browser. Nothing is uploaded, and the page is barred from loading
        anything from another site. After one visit it works offline. The browser keeps your files
        and settings so that a reload restores them; <em>Analysis → Forget my work</em> removes
        them.
      </p>
      <Methods />
      <DataSources />
      <h2>Software</h2>
      <p>
        Lexiscope {version} is free software under the MIT licence. It is built on Eigen,
        Emscripten, Plotly.js, Preact and <Outside href="./licences.txt">other libraries</Outside>.
      </p>
    </article>
  );
}
