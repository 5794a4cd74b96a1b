import { ListOption } from './ListOption';
import './suggest.css';
import { type ComponentProps, type CSSProperties, type KeyboardEvent, type ReactNode, useId, useState } from 'react';
import { classes } from '../classes';
import { SafeText } from '../text/SafeText';

export interface Suggestion {
  value: string;
  content?: ReactNode;
}

interface SuggestInputProps extends Omit<ComponentProps<'input'>, 'value' | 'onChange'> {
  value: string;
  suggestions: Suggestion[];
  /** Said under the suggestions. */
  note?: string;
  onChange(value: string): void;
  onPick?(value: string): void;
  /** Whether suggestions are wanted, and why. */
  onOpenChange?(opened: 'typed' | 'asked' | undefined): void;
}

function placeBeside(input: Element): CSSProperties {
  const { left, top, bottom, width } = input.getBoundingClientRect();
  const edge = innerHeight - bottom < 240 && top > 240 ? { bottom: innerHeight - top + 4 } : { top: bottom + 4 };
  return { ...edge, left, width: Math.max(width, 240) };
}

/** A text field that takes any text, and offers some. Unlike a modal combo box, it leaves the page around it usable. */
export function SuggestInput({
  suggestions,
  note,
  className,
  onChange,
  onPick = onChange,
  onOpenChange,
  onKeyDown,
  ...props
}: SuggestInputProps): ReactNode {
  const listId = useId();
  const [place, setPlace] = useState<CSSProperties>();
  const [activeValue, setActiveValue] = useState<string>();
  const shown = place !== undefined && (suggestions.length > 0 || !!note);
  const active = shown ? suggestions.findIndex(({ value }) => value === activeValue) : -1;

  const open = (input: Element, why: 'typed' | 'asked'): void => {
    setPlace(placeBeside(input));
    setActiveValue(undefined);
    onOpenChange?.(why);
  };
  const close = (): void => {
    setPlace(undefined);
    onOpenChange?.(undefined);
  };
  const pick = (value: string): void => {
    close();
    onPick(value);
  };
  const handleKey = (event: KeyboardEvent<HTMLInputElement>): void => {
    const { key } = event;
    const chosen = suggestions[active];
    if (key === 'ArrowDown' && !shown) open(event.currentTarget, 'asked');
    else if (key === 'ArrowDown') setActiveValue(suggestions[(active + 1) % suggestions.length]?.value);
    else if (key === 'ArrowUp' && shown) setActiveValue(suggestions.at(Math.max(active, 0) - 1)?.value);
    else if (key === 'Enter' && chosen) pick(chosen.value);
    else if (key === 'Escape' && shown) close();
    else {
      if (key === 'Enter') close();
      onKeyDown?.(event);
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  };

  return (
    <>
      <input
        role="combobox"
        aria-expanded={shown}
        aria-controls={shown ? listId : undefined}
        aria-activedescendant={active >= 0 ? `${listId}-${active}` : undefined}
        aria-autocomplete="list"
        autoComplete="off"
        spellCheck={false}
        {...props}
        className={classes('input', className)}
        onChange={({ target }) => {
          open(target, 'typed');
          onChange(target.value);
        }}
        onClick={({ currentTarget }) => open(currentTarget, 'asked')}
        onBlur={(event) => {
          close();
          props.onBlur?.(event);
        }}
        onKeyDown={handleKey}
      />
      {shown && (
        // biome-ignore lint/a11y/noStaticElementInteractions: keeps the focus in the field while the list is scrolled
        <div className="popover suggestions" style={place} onMouseDown={(event) => event.preventDefault()}>
          <div id={listId} role="listbox" aria-label="Suggestions">
            {suggestions.map(({ value, content }, index) => (
              <ListOption key={value} id={`${listId}-${index}`} active={index === active} onPick={() => pick(value)}>
                {content ?? value}
              </ListOption>
            ))}
          </div>
          {note && (
            <p className="muted small suggestion-note">
              <SafeText text={note} />
            </p>
          )}
        </div>
      )}
    </>
  );
}
