import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { Chart } from '../../../charts/chart.ts';
import { imageOf } from '../../../charts/paper/file.ts';
import { drawingOf } from '../../../charts/paper/layout.ts';
import {
  BOUNDS,
  COLUMNS,
  IMAGE_TYPES,
  type ImageFormat,
  layoutSchema,
  type PaperLayout,
  USUAL_LAYOUT,
} from '../../../charts/paper/options.ts';
import { svgOf } from '../../../charts/paper/svg.ts';
import { reportOf } from '../../../common/errors.ts';
import { capitalised } from '../../../common/format.ts';
import {
  Button,
  Dialog,
  download,
  Notice,
  NumberField,
  Segmented,
  Switch,
} from '../../controls/index.ts';
import { viewOption } from '../../state/view.ts';
import { browserPress } from './press.ts';

/** One for all figures, so that those of a paper match. */
const layout = viewOption('paper', layoutSchema, USUAL_LAYOUT);

const PRESETS = Object.entries(COLUMNS).map(([name, value]) => ({
  value,
  label: capitalised(name.replace('-', ' ')),
}));
const NUMBERS = [
  ['width', 'Width, mm', 'The whole figure’s width on paper. Its height follows.'],
  ['typeSize', 'Type, points', 'The size of its labels at that width.'],
  ['dpi', 'Dots per inch', 'Of a PNG, and of the cells of a map.'],
] as const;

function change(changes: Partial<PaperLayout>): void {
  layout.value = { ...layout.value, ...changes };
}

export async function saveImage(chart: Chart, stem: string, format: ImageFormat): Promise<void> {
  const content = await imageOf(chart, format, layout.value, browserPress);
  download(`${stem}.${format}`, new Blob([content], { type: IMAGE_TYPES[format] }));
}

function previewOf(chart: Chart): { address?: string; problem?: string } {
  try {
    const { text } = svgOf(drawingOf(chart, layout.value));
    return { address: URL.createObjectURL(new Blob([text], { type: IMAGE_TYPES.svg })) };
  } catch (error) {
    return { problem: reportOf(error).message };
  }
}

interface ImageDialogProps {
  chart: Chart;
  stem: string;
  onClose(): void;
}

export function ImageDialog({ chart, stem, onClose }: ImageDialogProps): JSX.Element {
  const chosen = layout.value;
  const { address, problem } = useMemo(() => previewOf(chart), [chart, chosen]);
  const [failure, setFailure] = useState<string>();
  useEffect(() => () => URL.revokeObjectURL(address ?? ''), [address]);
  const save = (format: ImageFormat): void => {
    setFailure(undefined);
    saveImage(chart, stem, format).catch((error) => setFailure(reportOf(error).message));
  };
  return (
    <Dialog wide title="Figure for a paper" onClose={onClose}>
      <div class="toolbar image-settings">
        <Segmented
          label="In a journal"
          help="Widths that most journals take."
          options={PRESETS}
          value={chosen.width}
          onChange={(width) => change({ width })}
        />
        {NUMBERS.map(([key, label, help]) => (
          <NumberField
            key={key}
            {...{ label, help, ...BOUNDS[key] }}
            value={chosen[key]}
            onChange={(value = USUAL_LAYOUT[key]) => change({ [key]: value })}
          />
        ))}
        <Switch
          label="Caption"
          help="Puts the title, the note, and the data and the model in the figure."
          checked={chosen.caption}
          onChange={(caption) => change({ caption })}
        />
        <Switch
          label="Grey"
          help="Uses no colour. Lines differ by their dashes and symbols either way."
          checked={chosen.grey}
          onChange={(grey) => change({ grey })}
        />
      </div>
      <div class="cluster">
        {(Object.keys(IMAGE_TYPES) as ImageFormat[]).map((format) => (
          <Button key={format} icon="download" disabled={!address} onClick={() => save(format)}>
            {format.toUpperCase()}
          </Button>
        ))}
        <span class="muted small">Every figure’s downloads use these settings.</span>
      </div>
      {(problem ?? failure) && <Notice tone="error">{problem ?? failure}</Notice>}
      {address && (
        <img class="image-preview" src={address} alt={`${chart.title}, as it will be saved`} />
      )}
    </Dialog>
  );
}
