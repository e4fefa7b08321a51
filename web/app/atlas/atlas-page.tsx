import type { JSX } from 'preact';
import { excessAnswer, paceAnswer } from '../../atlas/answers.ts';
import type { Digest } from '../../atlas/digest.ts';
import { populationLabel } from '../../results/labels.ts';
import { Button, Disclosure, Notice, ProgressBar, Segmented } from '../controls/index.ts';
import { pickData } from '../data/gather.ts';
import { receiving } from '../data/intake.ts';
import { FilesWanted } from '../saving/files-wanted.tsx';
import { Placeholder } from '../shell/guarded.tsx';
import { awaitingFiles, loading } from '../state/data.ts';
import { bind } from '../views/options.ts';
import { ages, PARTS, part, type SexChoice, sexChoice, years } from './choices.ts';
import { chosenYears, Episodes } from './episodes.tsx';
import { AtlasExports } from './exports.tsx';
import { LifeExpectancy } from './life.tsx';
import { Maps } from './maps.tsx';
import { chosenPaceYears } from './paces.tsx';
import { RangeChoice } from './range-choice.tsx';
import { useRanking } from './ranking.tsx';
import { RegionsPart } from './regions.tsx';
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
  shownPart,
  shownSex,
} from './run.ts';
import './atlas.css';

const PART_LABELS = {
  regions: 'Regions',
  maps: 'Maps',
  episodes: 'Episodes',
  life: 'Life expectancy',
};
const SEX_LABELS: Record<SexChoice, string> = {
  female: 'Female',
  male: 'Male',
  both: 'Both',
  total: 'Total',
};

const RANGE_HELP =
  'The first and the last, with a dash between. Each table is fitted on as much of that as it covers.';

function Choices(): JSX.Element {
  const held = sexesHeld.value;
  const ofRegions = shownPart.value === 'regions';
  const parts = PARTS.filter((one) => one !== 'regions' || ofRegions || !isSimulated.value);
  const sexes = (Object.keys(SEX_LABELS) as SexChoice[]).filter((sex) =>
    sex === 'both'
      ? !ofRegions && held.includes('female') && held.includes('male')
      : held.includes(sex),
  );
  return (
    <div class="toolbar atlas-choices">
      <Segmented
        label="Show"
        help="Regions lean on their whole, however small they are. The other parts fit each population alone: small Lexis maps, the years of crisis, or life expectancy and its forecast."
        options={parts.map((value) => ({ value, label: PART_LABELS[value] }))}
        {...bind(part)}
        value={shownPart.value}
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
      {!ofRegions && (
        <>
          <RangeChoice label="Ages" help={RANGE_HELP} usual="0–100" option={ages} />
          <RangeChoice label="Years" help={RANGE_HELP} usual="from 1900" option={years} />
        </>
      )}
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
  if (shownPart.value === 'maps') {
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
  return shownPart.value === 'episodes' ? (
    <Episodes digests={all} />
  ) : (
    <LifeExpectancy digests={all} />
  );
}

export function AtlasPage(): JSX.Element {
  if (awaitingFiles.value) return <FilesWanted />;
  const data = shownData.value;
  const count = data?.populations.length ?? 0;
  const noun = `${isSimulated.value ? 'simulated ' : ''}${count === 1 ? 'population' : 'populations'}`;
  const ofRegions = shownPart.value === 'regions';
  const held = data?.regions ? `${data.regions.ids.length} regions` : `${count} ${noun}`;
  return (
    <>
      <div class="title-row atlas-head">
        <h1 class="page-title">{data ? `Atlas of ${held}` : 'Atlas'}</h1>
        <div class="cluster">
          <Button variant="primary" icon="upload" onClick={() => pickData()}>
            Open files
          </Button>
          <Button onClick={() => pickData('folder')}>Open a folder</Button>
          {!ofRegions && digests.value.length > 0 && <AtlasExports />}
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
            {!ofRegions && <Progress />}
          </div>
          {ofRegions ? (
            <RegionsPart />
          ) : (
            <>
              <Failures />
              <Body />
              <Notes />
            </>
          )}
        </>
      ) : (
        <Placeholder text="Opening the data…" />
      )}
    </>
  );
}
