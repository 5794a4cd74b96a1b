import type { ReactNode } from 'react';
import { toText } from '../../../shared/model/bytes';
import type { AttributeInfo } from '../../../shared/schema/attribute-info';
import type { Schema } from '../../../shared/schema/schema';
import { syntaxTitle } from '../../../shared/schema/syntaxes';
import { liveValues } from '../../directory/drafts/draft';
import { openSchema } from '../../directory/slots/actions';
import type { OpenEditor } from '../../directory/slots/editor-context';
import { Button } from '../../ui/controls/Button';
import { Facts } from '../../ui/text/Facts';
import { SafeText } from '../../ui/text/SafeText';
import { Dialog } from '../../workbench/dialogs/Dialog';
import { showDialog } from '../../workbench/dialogs/store';

/** Active Directory publishes no descriptions of its syntaxes. */
export function syntaxName(schema: Schema, { syntax }: AttributeInfo): string | undefined {
  if (!syntax) return undefined;
  return schema.syntaxes.get(syntax)?.description ?? syntaxTitle(syntax);
}

function Definition({ editor: { schema, draft }, info }: { editor: OpenEditor; info: AttributeInfo }): ReactNode {
  const { type } = info;
  if (!type) return <p>The schema has no definition of this attribute.</p>;
  const classNames = draft.filter((attribute) => attribute.info.key === 'objectclass').flatMap(liveValues);
  const classesThat = (list: 'must' | 'may'): string =>
    schema
      .classAncestry(classNames.map(toText))
      .filter((objectClass) => objectClass[list].some((name) => schema.describe(name).typeKey === info.typeKey))
      .map(({ name }) => name)
      .join(', ');
  const traits = [
    info.singleValue ? 'One' : 'Several',
    info.ordering === 'values' && 'in order',
    info.readOnly && 'set by the server',
  ];
  return (
    <>
      <Facts
        facts={[
          ['Description', type.description],
          ['Other names', type.names.slice(1).join(', ')],
          ['OID', type.oid],
          ['Syntax', [syntaxName(schema, info), info.syntax].filter(Boolean).join(' · ')],
          ['Equality', schema.typeAncestry(type.oid).find(({ equality }) => equality)?.equality],
          ['Values', traits.filter(Boolean).join(', ')],
          ['Required by', classesThat('must')],
          ['Allowed by', classesThat('may')],
        ]}
      />
      <p className="mono muted">
        <SafeText text={type.definition} />
      </p>
    </>
  );
}

export function showDefinitionDialog(editor: OpenEditor, info: AttributeInfo): void {
  void showDialog((close) => {
    const browse = (): void => {
      close();
      openSchema(editor.connectionId, info.name);
    };
    return (
      <Dialog
        title={`Definition of ${info.name}`}
        wide
        focusCancel
        cancelLabel="Close"
        onCancel={close}
        actions={info.type && <Button onClick={browse}>Open in the schema browser</Button>}
      >
        <Definition editor={editor} info={info} />
      </Dialog>
    );
  });
}
