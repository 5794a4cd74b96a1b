import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { toBytes, toText } from '../../../shared/model/bytes';
import { liveValues } from '../../directory/drafts/draft';
import type { DraftAttribute } from '../../directory/drafts/draft-shape';
import { useEditor } from '../../directory/slots/editor-context';
import { reportError } from '../../workbench/notices/store';
import { AddName, type NameChoice } from './AddName';
import { commitValue } from './value-edits';

export function AddClass({ attribute }: { attribute: DraftAttribute }): ReactNode {
  const { id, schema, draft } = useEditor();
  const choices = (): NameChoice[] => {
    const names = liveValues(attribute).map(toText);
    const held = new Set(schema.classAncestry(names));
    const present = new Set(draft.map(({ info }) => info.typeKey));
    return schema.objectClasses.all
      .filter((objectClass) => !held.has(objectClass) && objectClass.kind !== 'abstract')
      .map(({ name, kind }) => {
        const more = [...schema.attributesOf([name]).must].filter((key) => !present.has(key));
        const needs = more.map((key) => schema.describe(key).name).join(', ');
        return { names: [name], note: needs ? `${kind} · requires ${needs}` : kind };
      });
  };
  return (
    <AddName
      className="chip"
      aria-label="Add object class"
      title="Add object class"
      label="Class name"
      choices={choices}
      isKnown={(name) => !!schema.objectClasses.get(name)}
      onChoose={(name) => commitValue(id, attribute, undefined, toBytes(name)).catch(reportError)}
    >
      <Plus />
    </AddName>
  );
}
