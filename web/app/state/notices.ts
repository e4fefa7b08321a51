import { signal } from '@preact/signals';
import { reportOf } from '../../common/errors.ts';
import type { Tone } from '../controls/containers.tsx';

export interface Message {
  text: string;
  tone?: Tone;
  action?: { label: string; run(): void };
  /** Stays until it is dismissed. */
  lasting?: boolean;
}

const SHOWN_FOR_MS = 7000;
const MOST_SHOWN = 3;

export const messages = signal<readonly Message[]>([]);

export function dismiss(message: Message): void {
  messages.value = messages.peek().filter((other) => other !== message);
}

/** Shows a short message over the page. */
export function notify(text: string, options: Omit<Message, 'text'> = {}): Message {
  const message = { text, ...options };
  const others = messages.peek().filter((other) => other.text !== text);
  messages.value = [...others, message].slice(-MOST_SHOWN);
  if (!message.lasting) setTimeout(() => dismiss(message), SHOWN_FOR_MS);
  return message;
}

export function reportError(error: unknown): void {
  const { kind, message } = reportOf(error);
  if (kind !== 'cancelled') notify(message, { tone: 'error', lasting: true });
}

export function dismissErrors(): void {
  messages.value = messages.peek().filter(({ tone }) => tone !== 'error');
}
