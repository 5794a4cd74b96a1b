import type { ComponentType } from 'react';
import type { AttributeInfo } from '../../../shared/schema/attribute-info';
import type { MenuAction } from '../../workbench/dialogs/ActionMenu';
import type { DraftAttribute, DraftValue } from '../drafts/draft-shape';
import type { ValueEditor } from '../values/value-editor';
import type { OpenEditor } from './editor-context';

interface EntrySection {
  id: string;
  title: string;
  /** Attributes is 0, and LDIF is 90. */
  order: number;
  applies?(editor: OpenEditor): boolean;
  /** After the title, such as a count. */
  Badge?: ComponentType;
  View: ComponentType;
}

export interface ValueTarget {
  editor: OpenEditor;
  attribute: DraftAttribute;
  row: DraftValue;
}

export interface RowInputProps {
  attribute: DraftAttribute;
  /** None for a new value. */
  value?: Uint8Array;
  onCommit(value: Uint8Array): Promise<void>;
  /** `refocus` is false when the focus has already gone elsewhere. */
  onClose(refocus: boolean): void;
}

/**
 * What a feature adds to the entry view, exported as `parts` from its `entry-parts.tsx`.
 * The components call `useEditor()`, and render nothing where they do not apply.
 */
export interface EntryParts {
  headerButtons?: ComponentType[];
  /** Between the header and the section tabs. */
  strips?: ComponentType[];
  sections?: EntrySection[];
  /** For a value's menu. One with the title of a built-in action, such as "Edit value", takes its place. */
  valueActions?: ((target: ValueTarget) => MenuAction[])[];
  valueEditors?: ValueEditor[];
  /** Takes the place of the row's field, for the attributes to which it applies. */
  rowInputs?: { applies(info: AttributeInfo): boolean; Input: ComponentType<RowInputProps> }[];
}

type Part<Name extends keyof EntryParts> = NonNullable<EntryParts[Name]>[number];

let registered: EntryParts[] = [];

export function registerParts(features: EntryParts[]): void {
  registered = features;
}

export function partsOf<Name extends keyof EntryParts>(name: Name): Part<Name>[] {
  return registered.flatMap((parts): Part<Name>[] => parts[name] ?? []);
}
