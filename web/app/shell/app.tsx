import type { JSX } from 'preact';
import { lazy } from 'preact/compat';
import { useEffect } from 'preact/hooks';
import { DropTarget } from '../data/data-panel.tsx';
import { FilesWanted } from '../saving/files-wanted.tsx';
import { awaitingFiles } from '../state/data.ts';
import { embeddedFigure, type Page, page, showsAnalysis } from '../state/view.ts';
import { linkTo } from '../state/work.ts';
import { ExplorePage } from './explore-page.tsx';
import { Guarded } from './guarded.tsx';
import { Header } from './header.tsx';
import { Messages } from './messages.tsx';
import { SetAsideNotice } from './set-aside.tsx';
import { SidePanel } from './side-panel.tsx';

const PAGE_BODIES: Record<Page, () => JSX.Element | null> = {
  explore: ExplorePage,
  atlas: lazy(async () => (await import('../atlas/atlas-page.tsx')).AtlasPage),
  compare: lazy(async () => (await import('../compare/compare-page.tsx')).ComparePage),
  lessons: lazy(async () => (await import('../lessons/lessons-page.tsx')).LessonsPage),
  about: lazy(async () => (await import('./about-page.tsx')).AboutPage),
};

function Body(): JSX.Element {
  const Shown = showsAnalysis.value && awaitingFiles.value ? FilesWanted : PAGE_BODIES[page.value];
  return (
    <Guarded key={page.value}>
      <Shown />
    </Guarded>
  );
}

function Embedded(): JSX.Element {
  return (
    <>
      <main class="embed">
        <Body />
        <p class="embed-waiting keep-in-embed">
          Waiting for the figure. If it does not appear, open the link below.
        </p>
      </main>
      <footer class="embed-credit">
        <a href={linkTo({ embed: undefined })} target="_blank" rel="noopener">
          Open in Lexiscope
        </a>
      </footer>
      <Messages />
    </>
  );
}

function Workspace(): JSX.Element {
  const hasPanel = showsAnalysis.value;
  useEffect(() => void window.scrollTo(0, 0), [page.value]);
  return (
    <>
      <Header />
      <div class={hasPanel ? 'workspace with-panel' : 'workspace'}>
        {hasPanel && <SidePanel />}
        <main id="main" class="main" tabIndex={-1}>
          <Body />
        </main>
      </div>
      <Messages>{hasPanel && <SetAsideNotice />}</Messages>
    </>
  );
}

export function App(): JSX.Element {
  return (
    <>
      {embeddedFigure.value ? <Embedded /> : <Workspace />}
      <DropTarget />
    </>
  );
}
