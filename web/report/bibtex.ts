import type { Citation } from '../models/descriptor.ts';

/** Lee, R. D. and Carter, L. R. (1992) */
function partsOf({ authors }: Citation): { people: string[]; year?: string } {
  const [, names, year] = /^(.*?)(?: \((\d{4})\))?$/.exec(authors) ?? [];
  // A comma parts two people, unless initials follow it.
  return { people: names.split(/ and |, (?![A-Z]\.)/), year };
}

/** Kirkby and Currie 2010, or Cairns et al. 2009 */
export function shortCitation(citation: Citation): string {
  const { people, year } = partsOf(citation);
  const surnames = people.map((person) => person.split(',')[0]);
  const names = surnames.length > 2 ? `${surnames[0]} et al.` : surnames.join(' and ');
  return year ? `${names} ${year}` : names;
}

export function entry(
  type: string,
  key: string,
  fields: Record<string, string | undefined>,
): string {
  const lines = Object.entries(fields).flatMap(([name, value]) =>
    value ? `  ${name} = {${value.replaceAll('–', '--')}}` : [],
  );
  return `@${type}{${key},\n${lines.join(',\n')}\n}`;
}

/** What has no year is taken for a page on the web. */
export function bibtexOf(citation: Citation): string {
  const { people, year } = partsOf(citation);
  const { place, href } = citation;
  const key = `${people[0].split(',')[0].toLowerCase()}${year ?? ''}`;
  // The inner braces keep its capitals.
  const title = `{${citation.title}}`;
  if (!year)
    return entry('misc', key, { author: `{${people[0]}}`, title, howpublished: place, url: href });
  const [, journal, volume, number, pages] =
    /^(.*?)(?: (\d+)(?:\((\d+)\))?(?:, (.+))?)?$/.exec(place) ?? [];
  const doi = /doi\.org\/(.*)/.exec(href)?.[1];
  const link = doi ? { doi } : { url: href };
  return entry('article', key, {
    author: people.join(' and '),
    title,
    journal,
    year,
    volume,
    number,
    pages,
    ...link,
  });
}
