import { computed, signal } from '@preact/signals';
import { THEMES } from '../../charts/theme.ts';

export type Theme = 'light' | 'dark';

// public/theme.js reads the same key, to colour the page before its first paint.
const STORAGE_KEY = 'lexiscope.v1.theme';

function storedTheme(): Theme | undefined {
  try {
    const stored = localStorage.getItem(STORAGE_KEY);
    return stored === 'light' || stored === 'dark' ? stored : undefined;
  } catch {
    return undefined;
  }
}

const darkQuery = matchMedia('(prefers-color-scheme: dark)');
const systemTheme = signal<Theme>(darkQuery.matches ? 'dark' : 'light');
darkQuery.addEventListener('change', ({ matches }) => {
  systemTheme.value = matches ? 'dark' : 'light';
});

const chosenTheme = signal(storedTheme());

export const theme = computed((): Theme => chosenTheme.value ?? systemTheme.value);

/** Switching back to the system's theme drops the choice, so the page follows the system again. */
export function toggleTheme(): void {
  const next = theme.value === 'dark' ? 'light' : 'dark';
  chosenTheme.value = next === systemTheme.value ? undefined : next;
  try {
    if (chosenTheme.value) localStorage.setItem(STORAGE_KEY, next);
    else localStorage.removeItem(STORAGE_KEY);
  } catch {
    // Storage is blocked or full: the choice lasts for this visit.
  }
}

export const plotTheme = computed(() => THEMES[theme.value]);
