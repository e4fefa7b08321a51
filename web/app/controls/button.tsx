import type { ButtonHTMLAttributes, JSX } from 'preact';
import { Icon, type IconName } from './icon.tsx';

export interface ButtonProps extends Omit<ButtonHTMLAttributes<HTMLButtonElement>, 'class'> {
  variant?: 'primary' | 'ghost';
  icon?: IconName;
  small?: boolean;
  /** For one that goes when pressed: the second click of a double click would land on the next. */
  once?: boolean;
  class?: string;
}

export function Button(props: ButtonProps): JSX.Element {
  const { variant, icon, small, once, class: extra, children, onClick, ...attributes } = props;
  const classes = ['button', variant, small && 'compact', extra].filter(Boolean).join(' ');
  return (
    <button
      type="button"
      class={classes}
      onClick={(event) => (once && event.detail > 1) || onClick?.(event)}
      {...attributes}
    >
      {icon && <Icon name={icon} size={small ? 14 : 16} />}
      {children}
    </button>
  );
}

export function IconButton({
  label,
  ...props
}: ButtonProps & { icon: IconName; label: string }): JSX.Element {
  return <Button variant="ghost" class="icon-only" aria-label={label} title={label} {...props} />;
}
