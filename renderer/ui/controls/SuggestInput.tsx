import { shortcutOf } from '../shortcuts';
import { ListOption } from './ListOption';
import './suggest.css';
import {
  type ComponentProps,
  type CSSProperties,
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useId,
  useState,
} from 'react';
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
  /** The text cannot be right as it is, so the first suggestion is highlighted. */
  incomplete?: boolean;
  /** The suggestions are still those of an earlier text. */
  stale?: boolean;
  onChange(value: string): void;
  onPick?(value: string): void;
  /** Whether suggestions are wanted, and why. */
  onOpenChange?(opened: 'typed' | 'asked' | undefined): void;
}

function placeBeside(input: Element): CSSProperties {
  const { left, top, bottom, width } = input.getBoundingClientRect();
  const edge = innerHeight - bottom < 240 && top > 240 ? { bottom: innerHeight - top + 4 } : { top: bottom + 4 };
  const listWidth = Math.max(width, 240);
  return { ...edge, left: Math.min(left, innerWidth - listWidth - 4), width: listWidth };
}

/** A text field that takes any text, and offers some. Unlike a modal combo box, it leaves the page around it usable. */
export function SuggestInput({
  suggestions,
  note,
  incomplete,
  stale,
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
  const pointedAt = shown ? suggestions.findIndex(({ value }) => value === activeValue) : -1;
  const active = pointedAt < 0 && shown && incomplete && !stale && suggestions.length > 0 ? 0 : pointedAt;
  const [earlyEnter, setEarlyEnter] = useState<KeyboardEvent<HTMLInputElement>>();

  const open = (input: Element, why: 'typed' | 'asked'): void => {
    setPlace(placeBeside(input));
    setActiveValue(undefined);
    setEarlyEnter(undefined);
    onOpenChange?.(why);
  };
  const close = (): void => {
    setPlace(undefined);
    setEarlyEnter(undefined);
    onOpenChange?.(undefined);
  };
  const pick = (value: string): void => {
    close();
    onPick(value);
  };
  // An Enter that came before the suggestions takes an only one. Among several, the user has yet to choose.
  useEffect(() => {
    if (!earlyEnter || stale) return;
    setEarlyEnter(undefined);
    const [first, second] = suggestions;
    if (first && !second) pick(first.value);
    if (first) return;
    close();
    if (onKeyDown) onKeyDown(earlyEnter);
    else (earlyEnter.target as HTMLInputElement).form?.querySelector<HTMLElement>('[type=submit]')?.click();
  });
  const handleKey = (event: KeyboardEvent<HTMLInputElement>): void => {
    const { key } = event;
    const isPlainEnter = shortcutOf(event) === 'Enter';
    const chosen = suggestions[isPlainEnter ? active : pointedAt];
    if (key === 'ArrowDown' && !shown) open(event.currentTarget, 'asked');
    else if (key === 'ArrowDown') setActiveValue(suggestions[(active + 1) % suggestions.length]?.value);
    else if (key === 'ArrowUp' && shown) setActiveValue(suggestions.at(Math.max(active, 0) - 1)?.value);
    else if (key === 'Enter' && chosen) pick(chosen.value);
    else if (isPlainEnter && place && incomplete && stale) setEarlyEnter(event);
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
              <ListOption
                key={value}
                id={`${listId}-${index}`}
                active={index === active}
                onPoint={() => setActiveValue(value)}
                onPick={() => pick(value)}
              >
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
