import { Fragment, type JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { Icon } from '../controls/index.ts';
import { isChanged, type Setting } from './setting.ts';

/** A setting that was given stays on view even where it has no effect, so that it can be cleared. */
function isOffered(setting: Setting): boolean {
  return !setting.idle || isChanged(setting);
}

export function SettingsPanel(props: { settings: Setting[]; moreLabel: string }): JSX.Element {
  const [open, setOpen] = useState(false);
  // One that goes back to its default stays until the next fold, or it would vanish in use.
  const seen = useRef(new Set<string>()).current;
  const offered = props.settings.filter(isOffered);
  const expert = offered.filter(({ main }) => !main);
  const changed = expert.filter(isChanged);
  for (const setting of changed) seen.add(setting.key);
  const fold = (): void => {
    seen.clear();
    setOpen(!open);
  };
  return (
    <>
      {offered
        .filter(({ main }) => main)
        .map(({ key, control }) => (
          <Fragment key={key}>{control}</Fragment>
        ))}
      {expert.length > 0 && (
        <button type="button" class="expert-toggle" aria-expanded={open} onClick={fold}>
          <Icon name={open ? 'chevron-down' : 'chevron-right'} size={14} />
          {props.moreLabel}
          {changed.length > 0 && <span class="badge">{changed.length} changed</span>}
        </button>
      )}
      {expert
        .filter((setting) => open || seen.has(setting.key))
        .map((setting) => (
          <div key={setting.key} class={isChanged(setting) ? 'expert changed' : 'expert'}>
            {setting.control}
          </div>
        ))}
    </>
  );
}
