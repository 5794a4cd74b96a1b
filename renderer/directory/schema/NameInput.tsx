import type { ComponentProps, ReactNode } from 'react';
import type { SchemaElement } from '../../../shared/schema/elements';
import { SuggestInput, type Suggestion } from '../../ui/controls/SuggestInput';

const MAX_SUGGESTIONS = 40;
const COMMON = ['cn', 'uid', 'mail', 'sn', 'givenName', 'objectClass', 'memberOf', 'description', 'modifyTimestamp'];

/** Common names first, then those that start with the text, then those that hold it. None once it is a whole name. */
function suggestNames(elements: readonly SchemaElement[], text: string): Suggestion[] {
  const typed = text.trim().toLowerCase();
  const names = elements.flatMap(({ names }) => names).filter((name) => name.toLowerCase().includes(typed));
  if (names.some((name) => name.toLowerCase() === typed)) return [];
  const rank = (name: string): number =>
    (name.toLowerCase().startsWith(typed) ? 0 : 2) + (COMMON.includes(name) ? 0 : 1);
  return [...new Set(names)]
    .sort((a, b) => rank(a) - rank(b) || a.localeCompare(b))
    .slice(0, MAX_SUGGESTIONS)
    .map((value) => ({ value }));
}

type NameInputProps = Omit<ComponentProps<typeof SuggestInput>, 'suggestions'> & {
  elements: readonly SchemaElement[] | undefined;
};

/** A field for the name of an attribute, a class or a matching rule. */
export function NameInput({ elements = [], ...props }: NameInputProps): ReactNode {
  return (
    <SuggestInput {...props} incomplete={props.value.trim() !== ''} suggestions={suggestNames(elements, props.value)} />
  );
}
