import type { Restorer } from '../../../workbench/tabs/restorer';
import { useImports } from '../store';
import { useLdifTexts } from './store';
import { ldifTab, openLdifEditor } from './tab';

/** Longer texts are not kept, since the tabs' file is written again whenever the user pauses. */
const MAX_STORED_LENGTH = 100_000;

export const restorer: Restorer = {
  name: 'ldif',
  kind: ldifTab,
  watch: (onChange) => [useLdifTexts.subscribe(onChange), useImports.subscribe(onChange)],
  describe({ id }) {
    const text = useLdifTexts.getState()[id]?.text ?? '';
    if (text.length > MAX_STORED_LENGTH) return undefined;
    return { title: 'LDIF editor', connectionId: useImports.getState()[id]?.connectionId, text };
  },
  reopen: ({ connectionId = '', text }) => openLdifEditor(connectionId, text, { isUnsaved: true }),
};
