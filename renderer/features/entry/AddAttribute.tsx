import type { ReactNode } from 'react';
import { useEditor } from '../../directory/slots/editor-context';
import { AddName, type NameChoice } from './AddName';
import type { AttributeLayout } from './attribute-layout';

interface AddAttributeProps {
  layout: AttributeLayout;
  onChoose(description: string): void;
}

export function AddAttribute({ layout, onChoose }: AddAttributeProps): ReactNode {
  const { schema } = useEditor();
  const choices = (): NameChoice[] =>
    [...layout.allowed]
      .map((key) => schema.describe(key))
      .filter(({ readOnly }) => !readOnly)
      .map(({ name, type, typeKey }) => ({
        names: [name, ...(type?.names ?? [])],
        note: [layout.required.has(typeKey) && 'required', type?.description].filter(Boolean).join(' · '),
      }));
  return (
    <div className="row">
      <AddName
        className="link"
        label="Attribute name"
        choices={choices}
        isKnown={(name) => !!schema.describe(name).type}
        onChoose={onChoose}
      >
        + Add attribute
      </AddName>
    </div>
  );
}
