import { type ComponentProps, type ReactNode, useId, useState } from 'react';
import type { Match } from '../../../shared/ipc/search';
import { classes } from '../../ui/classes';
import { SuggestInput } from '../../ui/controls/SuggestInput';
import { MiddleText } from '../../ui/text/MiddleText';
import { namesOf } from '../connections/names';
import { DnText } from './DnText';
import { EntryIcon } from './EntryIcon';
import { useMatches } from './use-matches';

function MatchLabel({ kind, name, dn }: Match): ReactNode {
  return (
    <>
      <EntryIcon kind={kind} />
      <MiddleText className="match-name" text={name} />
      <DnText className="muted small" dn={dn} />
    </>
  );
}

interface DnPickerProps extends Omit<ComponentProps<'input'>, 'value' | 'onChange'> {
  connectionId: string;
  label: string;
  /** Keeps the label for screen readers alone. */
  hideLabel?: boolean;
  value: string;
  /** Called as the user types, and for a pick unless there is an `onPick`. */
  onChange(text: string): void;
  onPick?(dn: string): void;
  /** RFC 4515 text that narrows what is offered, such as to groups. */
  filter?: string;
}

/** A field for a DN. Typing a name offers entries; a click or ↓ offers the children of the DN that it holds. */
export function DnPicker({ connectionId, label, hideLabel, filter, className, ...props }: DnPickerProps): ReactNode {
  const id = useId();
  const [opened, setOpened] = useState<'typed' | 'asked'>();
  const text = props.value;
  const { matches, more, failure, busy } = useMatches(
    opened && { connectionId, text, filter, browse: opened === 'asked' },
  );
  const others = matches.filter(({ dn }) => !namesOf(connectionId).same(dn, text));
  const isName = text.trim() !== '' && !text.includes('=');
  const foundNothing = !busy && matches.length === 0 && isName;
  return (
    <div className={classes('field', className)}>
      {!hideLabel && <label htmlFor={id}>{label}</label>}
      <SuggestInput
        id={id}
        aria-label={hideLabel ? label : undefined}
        placeholder="Type a name or a DN"
        {...props}
        suggestions={others.map((match) => ({ value: match.dn, content: <MatchLabel {...match} /> }))}
        note={failure?.message ?? (more ? 'There are more. Keep typing.' : foundNothing ? 'No entry matches.' : '')}
        incomplete={isName}
        stale={busy}
        onOpenChange={setOpened}
      />
    </div>
  );
}
