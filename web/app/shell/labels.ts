import type { Page } from '../state/view.ts';

export const PAGE_LABELS: Record<Page, string> = {
  explore: 'Explore',
  atlas: 'Atlas',
  compare: 'Compare',
  lessons: 'Learn',
  about: 'About',
};
