import './suggest.css';
import type { ReactNode } from 'react';

interface OptionProps {
  id: string;
  active: boolean;
  disabled?: boolean;
  /** The pointer has moved onto it. There is one highlight, for the pointer and the keys alike. */
  onPoint?(): void;
  onPick(): void;
  children: ReactNode;
}

/** An option of a list whose focus stays in a text field. */
export function ListOption({ id, active, disabled, onPoint, onPick, children }: OptionProps): ReactNode {
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: the text field takes the keys
    <div
      id={id}
      ref={active ? (element) => void element?.scrollIntoView({ block: 'nearest' }) : undefined}
      role="option"
      aria-disabled={disabled || undefined}
      aria-selected={active}
      data-focused={active || undefined}
      className="option suggestion"
      onMouseDown={(event) => event.preventDefault()}
      onMouseMove={active || disabled ? undefined : onPoint}
      onClick={onPick}
    >
      {children}
    </div>
  );
}
