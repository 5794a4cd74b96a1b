import type { ReactNode } from 'react';
import { formatCount } from '../../../shared/model/wording';
import type { DraftAttribute } from '../../directory/drafts/draft-shape';
import { useEditor } from '../../directory/slots/editor-context';
import { SafeText } from '../../ui/text/SafeText';
import { showDefinitionDialog, syntaxName } from './DefinitionDialog';
import { languageName } from './LanguageDialog';

export function AttributeName({ attribute, required }: { attribute: DraftAttribute; required: boolean }): ReactNode {
  const editor = useEditor();
  const { description, info, values, total } = attribute;
  const count = total + values.filter(({ original }) => !original).length;
  const tags = info.options.filter((option) => option !== 'binary');
  const size = count > 1 && info.key !== 'objectclass' ? formatCount(count) : '';
  const note = [...tags, info.ordering === 'values' && 'ordered', size].filter(Boolean).join(' · ');
  const languages = tags.map((tag) => tag.startsWith('lang-') && languageName(tag.slice('lang-'.length)));
  const tip = [
    description,
    ...languages,
    info.type?.description,
    syntaxName(editor.schema, info),
    required && 'Required',
  ];
  // Each row has the name in its label, and the definition in its menu.
  return (
    <div className="attribute-name" title={tip.filter(Boolean).join('\n')} aria-hidden>
      <button type="button" tabIndex={-1} onClick={() => showDefinitionDialog(editor, info)}>
        <SafeText text={description.split(';')[0] ?? ''} />
      </button>
      {required && tags.length === 0 && ' *'}
      {note && <small> {note}</small>}
    </div>
  );
}
