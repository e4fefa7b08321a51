import type { JSX } from 'preact';
import { excessAnswer, paceAnswer } from '../../atlas/answers.ts';
import type { Digest, Span } from '../../atlas/digest.ts';
import { inputError } from '../../common/errors.ts';
import { populationLabel, spanLabel } from '../../results/labels.ts';
import {
  Button,
  Disclosure,
  Notice,
  ProgressBar,
  Segmented,
  TextField,
} from '../controls/index.ts';
import { pickData } from '../data/gather.ts';
import { receiving } from '../data/intake.ts';
import { FilesWanted } from '../saving/files-wanted.tsx';
import { Placeholder } from '../shell/guarded.tsx';
import { awaitingFiles, loading } from '../state/data.ts';
import type { ViewOption } from '../state/view.ts';
import { bind } from '../views/options.ts';
import { ages, PARTS, part, type SexChoice, sexChoice, years } from './choices.ts';
import { chosenYears, Episodes } from './episodes.tsx';
import { AtlasExports } from './exports.tsx';
import { LifeExpectancy } from './life.tsx';
import { Maps } from './maps.tsx';
import { chosenPaceYears } from './paces.tsx';
import { useRanking } from './ranking.tsx';
import {
  cancel,
  digests,
  entries,
  failures,
  isSimulated,
  phase,
  resume,
  retryFailures,
  sexesHeld,
  shownData,
  shownSex,
} from './run.ts';
import './atlas.css';

const PART_LABELS = { maps: 'Maps', episodes: 'Episodes', life: 'Life expectancy' };
const SEX_LABELS: Record<SexChoice, string> = {
  female: 'Female',
  male: 'Male',
  both: 'Both',
  total: 'Total',
};

interface RangeProps {
  label: string;
  usual: string;
  option: ViewOption<Span | undefined>;
}

/** One field, since the usual range differs from table to table and has no two ends to show. */
function RangeChoice({ label, usual, option }: RangeProps): JSX.Element {
  const commit = (text: string): void => {
    const [, from, to = from] =
      /^\s*(\d{1,4})(?:\s*(?:[-–:]|to)\s*(\d{1,4}))?\s*$/.exec(text) ?? [];
    if (text.trim() && !(Number(from) <= Number(to))) {
      throw inputError('Give the first and the last, with a dash between.');
    }
    option.value = text.trim() ? [Number(from), Number(to)] : undefined;
  };
  return (
    <TextField
      label={label}
      help="The first and the last, with a dash between. Each table is fitted on as much of that as it covers."
      placeholder={usual}
      value={option.value ? spanLabel(...option.value) : ''}
      onCommit={commit}
    />
  );
}

function Choices(): JSX.Element {
  const held = sexesHeld.value;
  const sexes = (Object.keys(SEX_LABELS) as SexChoice[]).filter((sex) =>
    sex === 'both' ? held.includes('female') && held.includes('male') : held.includes(sex),
  );
  return (
    <div class="toolbar atlas-choices">
      <Segmented
        label="Show"
        help="Small Lexis maps, the years of crisis, or life expectancy and its forecast."
        options={PARTS.map((value) => ({ value, label: PART_LABELS[value] }))}
        {...bind(part)}
      />
      {sexes.length > 1 && (
        <Segmented
          label="Sex"
          help="Both shows females and males side by side; Total is the two added together."
          options={sexes.map((value) => ({ value, label: SEX_LABELS[value] }))}
          {...bind(sexChoice)}
          value={shownSex.value}
        />
      )}
      <RangeChoice label="Ages" usual="0–100" option={ages} />
      <RangeChoice label="Years" usual="from 1900" option={years} />
    </div>
  );
}

/** It stays when the work is done, so that the maps do not jump and the button keeps its place. */
function Progress(): JSX.Element {
  const total = entries.value.length;
  const done = entries.value.filter(({ outcome }) => outcome).length;
  const isRunning = phase.value === 'running';
  const tables = `${digests.value.length} of ${total} ${total === 1 ? 'table' : 'tables'} fitted`;
  return (
    <div class="atlas-progress" data-atlas={phase.value}>
      <span class="muted small" role="status">
        {phase.value === 'cancelled' ? `Cancelled, with ${tables}` : tables}
      </span>
      {isRunning && <ProgressBar label="Progress of the atlas" fraction={done / total} />}
      {phase.value !== 'idle' && (
        <Button small icon={isRunning ? 'stop' : 'play'} onClick={isRunning ? cancel : resume}>
          {isRunning ? 'Cancel' : 'Continue'}
        </Button>
      )}
    </div>
  );
}

function Failures(): JSX.Element | null {
  const failed = failures.value;
  if (failed.length === 0) return null;
  const retry = (
    <Button small onClick={retryFailures}>
      Try again
    </Button>
  );
  return (
    <Notice
      tone="warning"
      title={`${failed.length} ${failed.length === 1 ? 'table' : 'tables'} could not be fitted.`}
      actions={phase.value === 'running' ? undefined : retry}
    >
      <ul class="atlas-notes">
        {failed.map(({ key, name, sex, problem }) => (
          <li key={key}>
            <b>{populationLabel({ population: name, sex })}:</b> {problem}
          </li>
        ))}
      </ul>
    </Notice>
  );
}

function Notes(): JSX.Element | null {
  const noted = digests.value.filter(({ warnings }) => warnings.length > 0);
  if (noted.length === 0) return null;
  return (
    <Disclosure summary={`Notes on ${noted.length} of the tables`}>
      <ul class="atlas-notes small">
        {noted.map(({ id, label, warnings }) => (
          <li key={`${id} ${label}`}>
            <b>{label}:</b> {warnings.join(' ')}
          </li>
        ))}
      </ul>
    </Disclosure>
  );
}

function Headline({ all }: { all: Digest[] }): JSX.Element {
  const compares = all.length > 1;
  const excess = useRanking('excess', all, compares ? chosenYears(all) : undefined);
  const pace = useRanking('pace', all, compares ? chosenPaceYears(all) : undefined);
  return (
    <p class="view-answer atlas-answer" aria-busy={!excess.isCurrent || !pace.isCurrent}>
      {excess.value ? excessAnswer(excess.value) : excess.error}{' '}
      {pace.value && paceAnswer(pace.value)}
    </p>
  );
}

function Body(): JSX.Element {
  const all = digests.value;
  if (part.value === 'maps') {
    return (
      <>
        <Headline all={all} />
        <Maps />
      </>
    );
  }
  if (all.length === 0) {
    return <Placeholder text={phase.value === 'running' ? 'Fitting…' : 'No table is fitted.'} />;
  }
  return part.value === 'episodes' ? <Episodes digests={all} /> : <LifeExpectancy digests={all} />;
}

export function AtlasPage(): JSX.Element {
  if (awaitingFiles.value) return <FilesWanted />;
  const data = shownData.value;
  const count = data?.populations.length ?? 0;
  const noun = `${isSimulated.value ? 'simulated ' : ''}${count === 1 ? 'population' : 'populations'}`;
  return (
    <>
      <div class="title-row atlas-head">
        <h1 class="page-title">{data ? `Atlas of ${count} ${noun}` : 'Atlas'}</h1>
        <div class="cluster">
          <Button variant="primary" icon="upload" onClick={() => pickData()}>
            Open files
          </Button>
          <Button onClick={() => pickData('folder')}>Open a folder</Button>
          {digests.value.length > 0 && <AtlasExports />}
        </div>
      </div>
      {(receiving.value || loading.value) && <ProgressBar label="Reading files" />}
      {data && (isSimulated.value || count === 1) && (
        <Notice>
          {data.example?.description} Drop an archive or a folder of several populations, such as
          the whole Human Mortality Database, to compare them here. They stay in this browser.
        </Notice>
      )}
      {data ? (
        <>
          <div class="atlas-controls">
            <Choices />
            <Progress />
          </div>
          <Failures />
          <Body />
          <Notes />
        </>
      ) : (
        <Placeholder text="Opening the data…" />
      )}
    </>
  );
}
