import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { isUndated } from '../../data/table.ts';
import { Icon, IconButton } from '../controls/index.ts';
import { DataPanel } from '../data/data-panel.tsx';
import { AGE_EXCLUSIONS, EXCLUSIONS } from '../settings/exclusions.tsx';
import { ModelPanel } from '../settings/model-panel.tsx';
import { ReferenceControls } from '../settings/reference.tsx';
import { SelectionControls } from '../settings/selection.tsx';
import { SettingsPanel } from '../settings/settings-panel.tsx';
import { dataset, population } from '../state/data.ts';
import { canRedo, canUndo, redo, undo } from '../state/undo.ts';
import { SetAsideList } from './set-aside.tsx';

interface SectionProps {
  title: string;
  children?: ComponentChildren;
}

function Section({ title, children }: SectionProps): JSX.Element {
  return (
    <section class="panel-section">
      <h2>{title}</h2>
      {children}
    </section>
  );
}

function UndoButtons(): JSX.Element {
  return (
    <>
      <IconButton icon="undo" label="Undo" disabled={!canUndo.value} onClick={undo} />
      <IconButton icon="redo" label="Redo" disabled={!canRedo.value} onClick={redo} />
    </>
  );
}

/** Scrolls the first plot that the risen sheet would hide into the space above it. */
function keepPlotInView(): void {
  const plot = [...document.querySelectorAll('main [role="img"]')].find(
    (candidate) => candidate.getBoundingClientRect().bottom > 0,
  );
  plot?.scrollIntoView({ block: 'start' });
}

/** Beside the plots on a wide screen; on a phone, a sheet that rises over the lower half. */
export function SidePanel(): JSX.Element {
  const [raised, setRaised] = useState(false);
  const loaded = population.value;
  useEffect(() => {
    if (raised) keepPlotInView();
  }, [raised]);
  return (
    <aside class={raised ? 'side-panel raised' : 'side-panel'} aria-label="Data and model">
      <div class="panel-bar">
        <button
          type="button"
          class="panel-toggle"
          aria-expanded={raised}
          onClick={() => setRaised(!raised)}
        >
          <Icon name={raised ? 'chevron-down' : 'settings'} size={18} />
          Data and model
        </button>
        <span class="panel-promise">Your data stay in this browser</span>
        <UndoButtons />
      </div>
      <div class="panel-body">
        <Section title="Data">
          <DataPanel />
          {loaded && <SelectionControls population={loaded} />}
          {dataset.value && <ReferenceControls dataset={dataset.value} />}
        </Section>
        {loaded && (
          <>
            <Section title="Model">
              <ModelPanel />
            </Section>
            <SetAsideList />
            <Section title="Leave out">
              <SettingsPanel
                settings={
                  population.value && isUndated(population.value) ? AGE_EXCLUSIONS : EXCLUSIONS
                }
                moreLabel="Cells, regions and weights"
              />
            </Section>
          </>
        )}
      </div>
    </aside>
  );
}
