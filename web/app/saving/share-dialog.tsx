import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { CopyField, Dialog, Notice, type Option, SelectField } from '../controls/index.ts';
import { source } from '../state/data.ts';
import { linkTo } from '../state/work.ts';

function figuresOnPage(): Option<string>[] {
  return [...document.querySelectorAll<HTMLElement>('[data-figure]')].map(({ dataset }) => ({
    value: dataset.figure ?? '',
    label: dataset.title ?? '',
  }));
}

function addressOf(embed?: string): string {
  return new URL(linkTo({ embed }), location.href).href;
}

function frameFor({ value, label }: Option<string>): string {
  const frame = document.createElement('iframe');
  const attributes = {
    src: addressOf(value),
    title: label,
    width: '800',
    height: '560',
    style: 'max-width: 100%; box-sizing: border-box',
  };
  for (const [name, text] of Object.entries(attributes)) frame.setAttribute(name, text);
  return frame.outerHTML;
}

function Embedding({ figures }: { figures: Option<string>[] }): JSX.Element {
  const [id, setId] = useState(figures[0].value);
  const figure = figures.find(({ value }) => value === id) ?? figures[0];
  return (
    <>
      <h3 class="card-title dialog-section">One figure, for slides</h3>
      <SelectField
        label="Figure"
        help="The embedded page shows this figure alone, live, with no controls round it."
        value={id}
        options={figures}
        onChange={setId}
      />
      <CopyField label="Link to the figure" text={addressOf(id)} />
      <CopyField label="HTML" text={frameFor(figure)} />
    </>
  );
}

export function ShareDialog({ onClose }: { onClose(): void }): JSX.Element {
  const [figures] = useState(figuresOnPage);
  return (
    <Dialog title="Share" onClose={onClose}>
      {source.value?.kind === 'files' ? (
        <Notice>
          A link never holds your data: whoever opens it is asked for the same files. To send the
          data too, save the analysis and send that file.
        </Notice>
      ) : (
        <p class="muted">The link opens this example with the same settings and view.</p>
      )}
      <CopyField label="Link" text={addressOf()} />
      {figures.length > 0 && <Embedding figures={figures} />}
    </Dialog>
  );
}
