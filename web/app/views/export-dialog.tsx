import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { reportOf } from '../../common/errors.ts';
import { shortListOf } from '../../common/wording.ts';
import { excessOf, withExcess } from '../../engine/excess/excess.ts';
import { excessRefusal } from '../../engine/excess/source.ts';
import { asksForExcess } from '../../engine/excess/spec.ts';
import type { Result } from '../../engine/result.ts';
import { commandLine } from '../../exports/command.ts';
import {
  EXPORT_FORMATS,
  type ExportFormat,
  exportResult,
  formatsFor,
} from '../../exports/formats.ts';
import type { RateSource } from '../../results/cells.ts';
import { captionOf } from '../../results/labels.ts';
import {
  Button,
  CopyField,
  Dialog,
  download,
  Notice,
  ProgressBar,
  Segmented,
} from '../controls/index.ts';
import { dataset, source } from '../state/data.ts';
import { resultAsked, resultTable } from '../state/fit.ts';
import { pool } from '../state/pool.ts';
import { spec as pageSpec } from '../state/spec.ts';
import { activeView } from '../state/view.ts';
import { chosenRequest } from './forecast/choices.ts';
import { Methods } from './methods.tsx';
import { RATE_OPTIONS, RATES_HELP } from './options.ts';

/** Beyond this, some shells refuse a command, and nobody can read it. */
const LONGEST_COMMAND = 1500;
const SPEC_FILE = 'spec.json';

function dataCredit(): string | undefined {
  const { example, files = [] } = dataset.value ?? {};
  return example ? example.credit : shortListOf(files.map(({ name }) => name));
}

function RepeatCommand({ result }: { result: Result }): JSX.Element {
  const from = source.value;
  const exampleFiles = dataset.value?.example?.files ?? [];
  const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
  const names =
    from?.kind === 'files' ? from.files.map(({ name }) => name) : exampleFiles.map(baseName);
  const { excess } = pageSpec.value;
  // The page opens the first of several populations, where the command line asks for a choice.
  const { population, populations = [] } = dataset.value ?? {};
  const select = {
    ...(populations.length > 1 && { population: population?.id }),
    ...result.spec.select,
  };
  const spec = { ...result.spec, select, ...(asksForExcess(excess) && { excess }) };
  const inline = commandLine(names, spec);
  const needsFile = inline.length > LONGEST_COMMAND;
  const saveSpec = (): void =>
    download(
      SPEC_FILE,
      new Blob([`${JSON.stringify(spec, null, 2)}\n`], { type: 'application/json' }),
    );
  return (
    <div class="stack export-group">
      <CopyField
        label="Command that repeats this fit"
        rows={needsFile ? 2 : 4}
        text={needsFile ? commandLine(names, SPEC_FILE) : inline}
      />
      <div class="cluster small">
        <span class="muted">Run it beside {needsFile && `${SPEC_FILE} and `}the data files.</span>
        <Button small icon="download" onClick={saveSpec}>
          {SPEC_FILE}
        </Button>
        {exampleFiles.map((path) => (
          <a
            key={path}
            href={`examples/${path.split('/').map(encodeURIComponent).join('/')}`}
            download
          >
            {baseName(path)}
          </a>
        ))}
      </div>
    </div>
  );
}

/** The page's result has no excess deaths. A file gets those that the user has set or is looking at. */
async function resultFor(format: ExportFormat, result: Result): Promise<Result> {
  const [table, { excess }] = [resultTable.peek(), pageSpec.peek()];
  const isShown = asksForExcess(excess) || activeView.value === 'excess';
  const isWanted = format === 'excess' || (isShown && (format === 'xlsx' || format === 'report'));
  if (!table || !isWanted || excessRefusal(table)) return result;
  return withExcess(result, await excessOf(pool, table, { ...resultAsked.peek(), excess }), excess);
}

export function ExportDialog({
  result,
  onClose,
}: {
  result: Result;
  onClose(): void;
}): JSX.Element {
  const [rates, setRates] = useState<RateSource>('fitted');
  const [problem, setProblem] = useState<string>();
  const [saving, setSaving] = useState<ExportFormat>();
  const save = async (format: ExportFormat): Promise<void> => {
    if (saving) return;
    setSaving(format);
    try {
      const { name, type, content } = await exportResult(
        pool,
        await resultFor(format, result),
        format,
        {
          rates,
          ...chosenRequest(result),
          source: dataCredit(),
        },
      );
      download(name, new Blob([content], { type }));
      setProblem(undefined);
    } catch (error) {
      setProblem(reportOf(error).message);
    }
    setSaving(undefined);
  };
  const buttons = (takesRates: boolean): JSX.Element => (
    <div class="export-formats">
      {[...formatsFor(result), ...(excessRefusal(result) ? [] : (['excess'] as const))]
        .filter((format) => EXPORT_FORMATS[format].takesRates === takesRates)
        .map((format) => (
          <button key={format} type="button" onClick={() => save(format)}>
            <strong>{EXPORT_FORMATS[format].label}</strong>
            <span class="muted">{EXPORT_FORMATS[format].description}</span>
            {saving === format && <ProgressBar label="Writing the file" />}
          </button>
        ))}
    </div>
  );
  return (
    <Dialog title="Export" onClose={onClose}>
      <p class="muted small">
        {captionOf(result)} Each figure has its own button for SVG, PDF and PNG.
      </p>
      {buttons(false)}
      <div class="stack export-group">
        <Segmented
          label="Rates to export"
          help={RATES_HELP}
          options={RATE_OPTIONS}
          value={rates}
          onChange={setRates}
        />
        {buttons(true)}
      </div>
      {problem && <Notice tone="error">{problem}</Notice>}
      <Methods result={result} source={dataCredit()} />
      <RepeatCommand result={result} />
    </Dialog>
  );
}
