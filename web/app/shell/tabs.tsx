import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Result } from '../../engine/result.ts';
import { indexAfterKey } from '../controls/floating.ts';
import { Segmented } from '../controls/index.ts';
import { activeView } from '../state/view.ts';
import { QUESTIONS, VIEWS, type ViewEntry } from '../views/registry.ts';
import { Guarded } from './guarded.tsx';

type Tab = ViewEntry['tab'];

function show(id: string): void {
  activeView.value = id;
}

/** The views that apply to a result, under a tab for each question. */
export function Tabs({ result }: { result: Result }): JSX.Element {
  const list = useRef<HTMLDivElement>(null);
  const lastSeen = useRef(new Map<Tab, string>()).current;
  const offered = VIEWS.filter((view) => view.applies?.(result) ?? true);
  const active = offered.find(({ id }) => id === activeView.value) ?? offered[0];
  const viewsOf = (tab: Tab): ViewEntry[] => offered.filter((view) => view.tab === tab);
  const tabs = (Object.keys(QUESTIONS) as Tab[]).filter((tab) => viewsOf(tab).length > 0);
  const siblings = viewsOf(active.tab);
  lastSeen.set(active.tab, active.id);

  const open = (tab: Tab): void =>
    show((viewsOf(tab).find(({ id }) => id === lastSeen.get(tab)) ?? viewsOf(tab)[0]).id);
  const buttonAt = (index: number): HTMLElement | undefined =>
    list.current?.children[index] as HTMLElement | undefined;

  useEffect(() => {
    const [tab, strip] = [buttonAt(tabs.indexOf(active.tab)), list.current];
    if (tab && strip) strip.scrollLeft = tab.offsetLeft - (strip.clientWidth - tab.offsetWidth) / 2;
  }, [active.tab]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const next = indexAfterKey(event.key, tabs.indexOf(active.tab), tabs.length);
    if (next === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    open(tabs[next]);
    buttonAt(next)?.focus();
  };

  return (
    <>
      <div ref={list} class="tabs" role="tablist" aria-label="Views" onKeyDown={onKeyDown}>
        {tabs.map((tab) => (
          <button
            key={tab}
            id={`tab-${tab}`}
            type="button"
            role="tab"
            title={QUESTIONS[tab]}
            aria-selected={tab === active.tab}
            aria-controls="view"
            tabIndex={tab === active.tab ? 0 : -1}
            onClick={() => open(tab)}
          >
            {tab}
          </button>
        ))}
      </div>
      <div id="view" class="stack" role="tabpanel" aria-labelledby={`tab-${active.tab}`}>
        {siblings.length > 1 && (
          <div class="view-choice">
            <Segmented
              label={QUESTIONS[active.tab]}
              help={active.help}
              options={siblings.map(({ id, label }) => ({ value: id, label }))}
              value={active.id}
              onChange={show}
            />
          </div>
        )}
        <Guarded key={active.id} retryOn={result}>
          <active.View result={result} />
        </Guarded>
      </div>
    </>
  );
}
