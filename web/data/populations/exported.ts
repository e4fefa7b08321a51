// Lexiscope's own workbook has a dozen sheets of numbers by age and year. Only some are data.
import type { FileChoice } from '../choices.ts';
import type { Worksheet } from '../files/workbook.ts';
import { SEX_NAMES } from '../roles.ts';
import { SEXES } from '../table.ts';

/** "Sweden, males, ages 10–90, born 1900–1950" */
const DATA_LABEL = /^(.*), ages? \d[\d–+]*(?:, (born )?(?:\d+–)?(\d+))?$/s;

/** How to read each sheet, by its title, if the workbook is one that Lexiscope wrote. */
export function exportedChoices(sheets: Worksheet[]): ((title: string) => FileChoice) | undefined {
  const [{ title: first, sheet: summary }] = sheets;
  const titles = sheets.map(({ title }) => title);
  if (first !== 'Summary' || summary.rowCount < 2 || !titles.includes('Observed rates'))
    return undefined;
  const [item, label = ''] = summary.cells(1);
  const [, people, born, lastYear] = (item === 'Data' && DATA_LABEL.exec(label)) || [];
  if (!people) return undefined;
  const sex = SEXES.find((each) => people.endsWith(`, ${SEX_NAMES[each]}`));
  const population = sex ? people.slice(0, people.lastIndexOf(',')) : people;
  const data = titles.includes('Deaths') ? ['Deaths', 'Exposures'] : ['Observed rates'];
  const headings = sheets[titles.indexOf(data[0])].sheet.cells(0);
  const ahead = headings.flatMap((heading, at) =>
    Number.parseInt(heading, 10) > Number(lastYear) ? [[at + 1, 'ignore']] : [],
  );
  const choice: FileChoice = {
    population,
    sex,
    layout: born ? 'cohort' : 'period',
    columns: Object.fromEntries(ahead),
  };
  return (title) => (data.includes(title) ? choice : { role: 'ignore' });
}
