import { computed, effect } from '@preact/signals';
import { populationLabel } from '../../results/labels.ts';
import { awaitingFiles, loading } from '../state/data.ts';
import { fitState, result } from '../state/fit.ts';
import { theme } from '../state/theme.ts';
import { redo, undo } from '../state/undo.ts';
import { page, showsAnalysis } from '../state/view.ts';
import { PAGE_LABELS } from './labels.ts';

const TYPING = 'input[type="text"]:not([data-settled]), input[type="search"], textarea, dialog *';

function undoByKey(event: KeyboardEvent): void {
  const key = event.key?.toLowerCase();
  const isTyping = event.target instanceof Element && event.target.matches(TYPING);
  if (!(event.ctrlKey || event.metaKey) || isTyping || !showsAnalysis.value) return;
  if (key !== 'z' && !(key === 'y' && event.ctrlKey)) return;
  event.preventDefault();
  (key === 'y' || event.shiftKey ? redo : undo)();
}

/** Keeps what lies outside the component tree in step with the state. */
export function bindDocument(): void {
  const { dataset } = document.documentElement;
  const phase = computed((): string => {
    const wantsFit = !result.value && !awaitingFiles.value && page.value !== 'atlas';
    const isStarting = wantsFit && fitState.value.phase === 'idle';
    return loading.value || isStarting ? 'running' : fitState.value.phase;
  });
  effect(() => {
    dataset.theme = theme.value;
  });
  effect(() => {
    dataset.fit = phase.value;
  });
  effect(() => {
    const subject =
      page.value === 'explore'
        ? result.value && populationLabel(result.value)
        : PAGE_LABELS[page.value];
    document.title = subject ? `${subject} · Lexiscope` : 'Lexiscope';
  });
  document.addEventListener('keydown', undoByKey);
}
