import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { changeOf, removeValue, restoreValue, withAttribute } from '../../directory/drafts/draft';
import { putAttribute, setDraft } from '../../directory/drafts/store';
import { offerRename } from '../../directory/slots/actions';
import { useEditor } from '../../directory/slots/editor-context';
import { Button } from '../../ui/controls/Button';
import { SafeText } from '../../ui/text/SafeText';
import { problemsOf, renamedBy } from './draft-problems';

export function SchemaProblems(): ReactNode {
  const editor = useEditor();
  const { id, connectionId, view, draft } = editor;
  const problems = problemsOf(editor);
  if (problems.length === 0) return null;
  const mustGo = draft.filter(
    ({ description, large }) =>
      !large && problems.some((problem) => problem.kind === 'not-allowed' && problem.description === description),
  );
  const removeThem = (): void =>
    setDraft(
      id,
      mustGo.map((attribute) => attribute.values.reduce(removeValue, attribute)).reduce(withAttribute, draft),
    );
  const rename = (): void => {
    for (const attribute of draft) {
      for (const row of attribute.values.filter(changeOf)) {
        const newRdn = renamedBy(editor, attribute, row, row.value);
        if (!newRdn) continue;
        putAttribute(id, restoreValue(attribute, row));
        void offerRename({ connectionId, dn: view.dn }, newRdn);
        return;
      }
    }
  };
  return (
    <section aria-label="Schema problems" aria-live="polite" className="message warning schema-problems">
      <TriangleAlert />
      <div className="grow">
        <strong>The server will probably refuse this.</strong>
        <ul>
          {problems.map(({ message }) => (
            <li key={message}>
              <SafeText text={message} />
            </li>
          ))}
        </ul>
      </div>
      {problems.some(({ kind }) => kind === 'naming') && (
        <Button compact onClick={rename}>
          Rename…
        </Button>
      )}
      {mustGo.length > 0 && (
        <Button compact onClick={removeThem}>
          Remove what is not allowed
        </Button>
      )}
    </section>
  );
}
