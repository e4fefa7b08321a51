import type { ComponentChildren, JSX } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import type { Chart } from '../../../charts/chart.ts';
import { colouringOf } from '../../../charts/limits.ts';
import { numbersOf } from '../../../charts/numbers.ts';
import { fileStem } from '../../../results/labels.ts';
import { Button, Dialog, IconButton, Menu } from '../../controls/index.ts';
import { reportError } from '../../state/notices.ts';
import { embeddedFigure } from '../../state/view.ts';
import { asShown, Canvas, type PlotArea } from './canvas.tsx';
import { heldLimits, withHeldLimits } from './held-limits.ts';
import { downloadSheet, SheetTable } from './sheet-table.tsx';
import './figure.css';

type Dialogs = typeof import('./dialogs.ts');

export interface FigureProps {
  /** Names the figure in embed links, so it must stay as it is. */
  id: string;
  plot: Chart;
  size?: 'short' | 'medium' | 'tall';
  /** The figure that is redrawn first, when several change at once. */
  main?: boolean;
  /** Shown between the title and the plot. */
  controls?: ComponentChildren;
  /** Laid over the plot, to point at it or drag on it. */
  overlay?: (area: PlotArea) => ComponentChildren;
  /** Shown below the plot. */
  children?: ComponentChildren;
}

function stemOf({ title, caption }: Chart): string {
  return fileStem(`${title} ${caption.replace(/^Data: |, ages? .*/g, '')}`);
}

function Numbers({ plot, onClose }: { plot: Chart; onClose(): void }): JSX.Element {
  const sheet = useMemo(() => numbersOf(plot), [plot]);
  return (
    <Dialog wide title={plot.title} onClose={onClose}>
      <p class="muted small">
        {plot.note} {plot.caption}
      </p>
      <SheetTable label={`Numbers of ${plot.title}`} sheet={sheet} />
      <div class="cluster">
        <Button
          icon="download"
          onClick={() => downloadSheet(stemOf(plot), sheet).catch(reportError)}
        >
          Download as CSV
        </Button>
      </div>
    </Dialog>
  );
}

/** A plot on a card, with its title, its numbers as a table, and its downloads. */
export function Figure(props: FigureProps): JSX.Element | null {
  const { id, size = 'medium', main = false, controls, overlay, children } = props;
  const plot = useMemo(() => withHeldLimits(props.plot), [props.plot, heldLimits.value]);
  const target = useRef<HTMLDivElement>(null);
  const [showsNumbers, setShowsNumbers] = useState(false);
  const [opened, setOpened] = useState<{ dialogs: Dialogs; image?: Chart }>();
  const embedded = embeddedFigure.value;
  if (embedded && embedded !== id) return null;

  const colouring = colouringOf(plot);
  const note = [plot.note, colouring?.held && 'The colour limits are held.']
    .filter(Boolean)
    .join(' ');
  const shown = (): Chart => asShown(plot, target.current);
  const withDialogs = (act: (dialogs: Dialogs) => unknown) => (): void => {
    import('./dialogs.ts').then(act).catch(reportError);
  };
  const close = (): void => setOpened(undefined);
  const downloads = [
    {
      label: 'Figure for a paper…',
      onSelect: withDialogs((dialogs) => setOpened({ dialogs, image: shown() })),
    },
    ...(['png', 'svg', 'pdf'] as const).map((format) => ({
      label: `${format.toUpperCase()} image`,
      onSelect: withDialogs(({ saveImage }) => saveImage(shown(), stemOf(plot), format)),
    })),
    {
      label: 'CSV of its numbers',
      onSelect: () => downloadSheet(stemOf(plot), numbersOf(plot)).catch(reportError),
    },
  ];
  return (
    <figure
      class={`figure card ${size}${embedded ? ' is-embedded' : ''}`}
      data-figure={id}
      data-title={plot.title}
    >
      <figcaption class="figure-head">
        <h2 class="card-title">{plot.title}</h2>
        <div class="figure-actions">
          {colouring && !embedded && (
            <IconButton
              small
              icon="settings"
              label={`Colour limits of ${plot.title}`}
              onClick={withDialogs((dialogs) => setOpened({ dialogs }))}
            />
          )}
          <IconButton
            small
            icon="table"
            label={`Numbers of ${plot.title}`}
            onClick={() => setShowsNumbers(true)}
          />
          <Menu
            small
            iconOnly
            variant="ghost"
            icon="download"
            label={`Download ${plot.title}`}
            items={downloads}
          />
        </div>
        {note && <p class="figure-note">{note}</p>}
      </figcaption>
      {controls && !embedded && <div class="figure-controls">{controls}</div>}
      <Canvas plot={plot} main={main} target={target} overlay={overlay} />
      {children}
      {embedded && <p class="figure-note">{plot.caption}</p>}
      {showsNumbers && <Numbers plot={plot} onClose={() => setShowsNumbers(false)} />}
      {opened?.image && (
        <opened.dialogs.ImageDialog chart={opened.image} stem={stemOf(plot)} onClose={close} />
      )}
      {opened && !opened.image && colouring && (
        <opened.dialogs.LimitsDialog colouring={colouring} onClose={close} />
      )}
    </figure>
  );
}
