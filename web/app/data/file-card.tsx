import type { JSX } from 'preact';
import { capitalised } from '../../common/format.ts';
import { listOf } from '../../common/wording.ts';
import type { FileChoice } from '../../data/choices.ts';
import type { FileContents } from '../../data/population.ts';
import { QUANTITY_NAMES, SEX_NAMES } from '../../data/roles.ts';
import { Disclosure, Icon, Switch, TextField } from '../controls/index.ts';
import { ChoiceField } from './choice-field.tsx';
import { FilePreview, type FileProps } from './file-preview.tsx';
import { RowChoices, UnitChoices } from './number-choices.tsx';
import { FILE_ROLE_OPTIONS, SEX_OPTIONS } from './role-names.ts';

const ENCODINGS = [
  ['utf-8', 'Unicode (UTF-8)'],
  ['windows-1252', 'Western European'],
  ['windows-1250', 'Central European'],
  ['windows-1257', 'Baltic'],
  ['windows-1251', 'Cyrillic'],
  ['windows-1253', 'Greek'],
  ['windows-1254', 'Turkish'],
  ['macintosh', 'Mac Roman'],
  ['shift_jis', 'Japanese'],
  ['euc-kr', 'Korean'],
  ['gb18030', 'Chinese, simplified'],
  ['big5', 'Chinese, traditional'],
].map(([value, label]) => ({ value, label }));

function Facts({ contents }: { contents: FileContents }): JSX.Element {
  const { layout, ages, years, cells, missing, zeros } = contents;
  const facts = [
    ['Ages', ages],
    [layout === 'cohort' ? 'Years of birth' : 'Years', years],
    ['Cells', cells.toLocaleString('en')],
    ['Missing', missing.toLocaleString('en')],
    ['Zero', zeros.toLocaleString('en')],
  ];
  return (
    <dl class="file-facts">
      {facts.map(([term, value]) => (
        <div key={term}>
          <dt>{term}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

function SexCodes({ report, choice, onChange }: FileProps): JSX.Element {
  const choose = (code: string, sex?: NonNullable<FileChoice['sex']>): void => {
    const { [code]: _old, ...others } = choice.sexCodes ?? {};
    onChange({ sexCodes: sex ? { ...others, [code]: sex } : others });
  };
  return (
    <>
      {report.sexCodes?.map((code) => (
        <ChoiceField
          key={code}
          label={`Sex code “${code}”`}
          help="What this value of the sex column stands for."
          value={choice.sexCodes?.[code]}
          options={SEX_OPTIONS}
          onChange={(sex) => choose(code, sex)}
        />
      ))}
    </>
  );
}

function Format({ report, choice, onChange }: FileProps): JSX.Element {
  return (
    <div class="choice-grid">
      <ChoiceField
        label="Years are"
        help="Period files go by calendar year, cohort files by year of birth."
        value={choice.layout}
        options={[
          { value: 'period', label: 'Calendar years' },
          { value: 'cohort', label: 'Years of birth' },
        ]}
        onChange={(layout) => onChange({ layout })}
      />
      <ChoiceField
        label="Last age"
        help="An open group, such as 100+, is left out of fits and closes the life table."
        value={choice.lastAgeIsOpen}
        options={[
          { value: true, label: 'An open group' },
          { value: false, label: 'A closed age' },
        ]}
        onChange={(lastAgeIsOpen) => onChange({ lastAgeIsOpen })}
      />
      <ChoiceField
        label="Ages by"
        help="Ages by next or nearest birthday are brought to age last birthday."
        value={choice.ageBasis}
        options={[
          { value: 'last', label: 'Last birthday, or as labelled' },
          { value: 'nearest', label: 'Nearest birthday' },
          { value: 'next', label: 'Next birthday' },
        ]}
        onChange={(ageBasis) => onChange({ ageBasis })}
      />
      <ChoiceField
        label="Blank counts are"
        help="Pivot tables leave a zero blank, and some offices print a dash, or no row at all."
        value={choice.blanks}
        options={[
          { value: 'missing', label: 'Missing' },
          { value: 'zero', label: 'Zero' },
        ]}
        onChange={(blanks) => onChange({ blanks })}
      />
      {report.shape !== 'long' && (
        <ChoiceField
          label="Rows of the matrix"
          help="Whether ages or years run down the side."
          value={choice.rows}
          options={[
            { value: 'ages', label: 'Ages' },
            { value: 'years', label: 'Years' },
          ]}
          onChange={(rows) => onChange({ rows })}
        />
      )}
      <ChoiceField
        label="Decimal mark"
        help="The other mark is then taken to separate thousands."
        value={choice.decimal}
        options={[
          { value: '.', label: 'Point: 1,234.5' },
          { value: ',', label: 'Comma: 1.234,5' },
        ]}
        onChange={(decimal) => onChange({ decimal })}
      />
      <ChoiceField
        label="Encoding"
        help="Choose one if letters with accents come out wrong."
        value={choice.encoding}
        options={ENCODINGS}
        onChange={(encoding) => onChange({ encoding })}
      />
    </div>
  );
}

function FileRoleField({ report, choice, onChange }: FileProps): JSX.Element {
  const quantities = report.contents?.quantities ?? [];
  return (
    <ChoiceField
      label="It holds"
      help="What the file's numbers are."
      value={choice.role}
      found={capitalised(listOf(quantities.map((quantity) => QUANTITY_NAMES[quantity])))}
      options={FILE_ROLE_OPTIONS}
      onChange={(role) => onChange({ role })}
    />
  );
}

/** How one file was understood, with the controls that correct it. */
export function FileCard(props: FileProps & { isDoubted?: boolean }): JSX.Element {
  const { report, choice, onChange } = props;
  const { contents } = report;
  return (
    <section class="file-card" aria-label={report.name}>
      <h3>
        <Icon name={report.problem ? 'error' : 'file'} />
        <span>{report.name}</span>
      </h3>
      {contents && <Facts contents={contents} />}
      {report.preview && <FilePreview {...props} preview={report.preview} />}
      <div class="choice-grid">
        <RowChoices {...props} />
        <UnitChoices {...props} />
        <SexCodes {...props} />
        <FileRoleField {...props} />
        <ChoiceField
          label="Sex"
          help="The sex of any numbers for which the table gives none."
          value={choice.sex}
          found={
            contents &&
            capitalised(contents.sexes.map((sex) => SEX_NAMES[sex]).join(', ') || 'not stated')
          }
          options={SEX_OPTIONS}
          onChange={(sex) => onChange({ sex })}
        />
        <TextField
          label="Population"
          help="Files with the same name here are read together."
          value={choice.population ?? ''}
          placeholder={contents?.population ?? 'Not stated'}
          onCommit={(text) => onChange({ population: text.trim() || undefined })}
        />
      </div>
      {(props.isDoubted || choice.plausible) && (
        <Switch
          label="The numbers are right, though they seem implausible"
          help="For a rare cause of death, say. The file is then read as it is."
          checked={choice.plausible ?? false}
          onChange={(plausible) => onChange({ plausible: plausible || undefined })}
        />
      )}
      <Disclosure summary="Format" open={report.problem !== undefined || undefined}>
        <Format {...props} />
      </Disclosure>
    </section>
  );
}
