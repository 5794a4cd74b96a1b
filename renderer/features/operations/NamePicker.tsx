import { type ReactNode, useState } from 'react';
import { SuggestInput } from '../../ui/controls/SuggestInput';
import { SafeText } from '../../ui/text/SafeText';

const MAX_SUGGESTIONS = 50;

interface NamePickerProps {
  label: string;
  names: string[];
  /** Whether Enter takes text that is not among the names. */
  accepts?(text: string): boolean;
  onPick(name: string): void;
}

/** Picks a class or an attribute, and is then empty again. */
export function NamePicker({ label, names, accepts, onPick }: NamePickerProps): ReactNode {
  const [text, setText] = useState('');
  const wanted = text.trim().toLowerCase();
  const place = (name: string): number => name.toLowerCase().indexOf(wanted);
  const matches = names
    .filter((name) => place(name) >= 0)
    .sort(
      (a, b) =>
        Number(b.toLowerCase() === wanted) - Number(a.toLowerCase() === wanted) ||
        place(a) - place(b) ||
        a.localeCompare(b),
    );
  const pick = (name: string): void => {
    setText('');
    onPick(name);
  };
  return (
    <SuggestInput
      aria-label={label}
      placeholder={label}
      value={text}
      incomplete={wanted !== ''}
      onChange={setText}
      onPick={pick}
      suggestions={matches
        .slice(0, MAX_SUGGESTIONS)
        .map((name) => ({ value: name, content: <SafeText text={name} /> }))}
      note={matches.length > MAX_SUGGESTIONS ? 'There are more. Keep typing.' : ''}
      onKeyDown={(event) => {
        if (event.key !== 'Enter' || event.defaultPrevented || !wanted) return;
        event.preventDefault();
        if (accepts?.(text.trim())) pick(text.trim());
      }}
    />
  );
}
