import { FileCode } from 'lucide-react';
import { viewOnDemand } from '../../../ui/loading/on-demand';
import { openTab, type TabKind } from '../../../workbench/tabs/store';
import { useImports } from '../store';
import { closeLdif, useLdifTexts } from './store';

const LdifView = viewOnDemand(async () => (await import('./LdifView')).LdifView);

export const ldifTab: TabKind = {
  View: ({ tab }) => <LdifView id={tab.id} openAnother={openLdifEditor} />,
  useLabel: () => ({ icon: <FileCode />, title: 'LDIF editor' }),
  onClose: ({ id }) => closeLdif(id),
  hasUnsavedWork({ id }) {
    const { text = '', applied } = useLdifTexts.getState()[id] ?? {};
    return text.trim() !== '' && text !== applied;
  },
};

export function openLdifEditor(connectionId: string, text = '', { isUnsaved = false } = {}): void {
  const id = `ldif:${crypto.randomUUID()}`;
  useLdifTexts.setState({ [id]: { text, applied: isUnsaved ? '' : text } });
  useImports.setState({ [id]: { connectionId, name: 'LDIF', settings: { existing: 'fail' } } });
  openTab({ id, kind: ldifTab, worksOn: [connectionId] });
}
