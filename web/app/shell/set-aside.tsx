import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { Button, Disclosure, Notice } from '../controls/index.ts';
import {
  acknowledgeSetAside,
  canUndoSetting,
  forgetWishes,
  newlySetAside,
  setAside,
  undoSetting,
} from '../state/spec.ts';

/** Long enough to read several lines. The side panel goes on listing them. */
const SHOWN_FOR_MS = 20_000;

/** Says what the last change has set aside. It floats, so that nothing moves under the pointer. */
export function SetAsideNotice(): JSX.Element | null {
  const lines = newlySetAside.value;
  useEffect(() => {
    const timer = lines.length > 0 ? setTimeout(acknowledgeSetAside, SHOWN_FOR_MS) : undefined;
    return () => clearTimeout(timer);
  }, [lines.map(({ text }) => text).join()]);
  if (lines.length === 0) return null;
  const actions = canUndoSetting.value && (
    <Button small once icon="undo" onClick={undoSetting}>
      Undo
    </Button>
  );
  return (
    <section aria-label="Settings set aside">
      <Notice actions={actions} onDismiss={acknowledgeSetAside}>
        {lines.map(({ text }) => (
          <div key={text}>{text}</div>
        ))}
      </Notice>
    </section>
  );
}

/** All that is set aside, for as long as it is. */
export function SetAsideList(): JSX.Element | null {
  const lines = setAside.value;
  if (lines.length === 0) return null;
  return (
    <section class="panel-section">
      <Disclosure summary={`Set aside (${lines.length})`}>
        {lines.map(({ text, slots }) => (
          <p key={text} class="muted small">
            {text}{' '}
            {slots.length > 0 && (
              <Button small once variant="ghost" onClick={() => forgetWishes(slots)}>
                Forget
              </Button>
            )}
          </p>
        ))}
      </Disclosure>
    </section>
  );
}
