import { type ComponentProps, type ReactNode, useRef, useState } from 'react';
import { isAttributeDescription } from '../../../shared/schema/attribute-info';
import { SuggestInput } from '../../ui/controls/SuggestInput';
import { SafeText } from '../../ui/text/SafeText';

const MAX_SUGGESTIONS = 50;

export interface NameChoice {
  /** The first is the one that is taken; all are searched. */
  names: string[];
  note?: string;
}

interface NameFieldProps {
  label: string;
  choices: NameChoice[];
  isKnown(name: string): boolean;
  onChoose(name: string): void;
  /** `refocus` is false when the focus has already gone elsewhere. */
  onClose(refocus: boolean): void;
}

function matching(choices: NameChoice[], text: string): NameChoice[] {
  const place = ({ names }: NameChoice): number =>
    Math.min(...names.map((name) => name.toLowerCase().indexOf(text)).filter((index) => index >= 0));
  return choices
    .filter((choice) => Number.isFinite(place(choice)))
    .sort((a, b) => Math.sign(place(a)) - Math.sign(place(b)) || String(a.names).localeCompare(String(b.names)));
}

/** Completes the name of an attribute or class, and takes any other name too. */
function NameField({ label, choices, isKnown, onChoose, onClose }: NameFieldProps): ReactNode {
  const [text, setText] = useState('');
  const typed = text.trim();
  const found = matching(choices, typed.toLowerCase());
  const isValid = isAttributeDescription(typed);
  return (
    <SuggestInput
      autoFocus
      className="name-input"
      aria-label={label}
      aria-invalid={typed !== '' && !isValid}
      placeholder={`${label}, or ↓ for a list`}
      value={text}
      incomplete={typed !== '' && !isKnown(typed)}
      suggestions={found.slice(0, MAX_SUGGESTIONS).map(({ names: [name = ''], note = '' }) => ({
        value: name,
        content: (
          <>
            <SafeText text={name} />{' '}
            <span className="truncate muted small">
              <SafeText text={note} />
            </span>
          </>
        ),
      }))}
      note={found.length > MAX_SUGGESTIONS ? 'There are more. Keep typing.' : undefined}
      onChange={setText}
      onPick={onChoose}
      onBlur={() => !typed && onClose(false)}
      onKeyDown={(event) => {
        if (event.key === 'Escape') onClose(true);
        else if (event.key === 'Enter' && isValid) onChoose(typed);
        else return;
        event.preventDefault();
      }}
    />
  );
}

interface AddNameProps extends ComponentProps<'button'> {
  /** Of the field. */
  label: string;
  /** Called only while the field is open. */
  choices(): NameChoice[];
  /** Whether the schema has the name, among the choices or not. */
  isKnown(name: string): boolean;
  onChoose(name: string): void;
}

/** A button that opens a field for a name, and takes the focus back from it. */
export function AddName({ label, choices, isKnown, onChoose, ...props }: AddNameProps): ReactNode {
  const [open, setOpen] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  const close = (refocus: boolean): void => {
    setOpen(false);
    if (refocus) button.current?.focus();
  };
  const choose = (name: string): void => {
    close(true);
    onChoose(name);
  };
  return (
    <>
      <button ref={button} type="button" data-stop onClick={() => setOpen(true)} {...props} />
      {open && <NameField label={label} choices={choices()} isKnown={isKnown} onClose={close} onChoose={choose} />}
    </>
  );
}
