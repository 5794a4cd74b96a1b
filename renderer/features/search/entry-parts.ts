import { Equal } from 'lucide-react';
import { codecFor } from '../../../shared/values/codecs';
import { displayText } from '../../../shared/values/display';
import type { EntryParts } from '../../directory/slots/entry-parts';
import { showCompareValue } from './CompareValueDialog';

export const parts: EntryParts = {
  valueActions: [
    ({ editor: { connectionId, view }, attribute: { description, info }, row: { value } }) => {
      const run = (): void => {
        const text = codecFor(info, value).text?.read(value) ?? displayText(info, value);
        const assertion = info.secret ? { description, text: '' } : { description, text, bytes: value };
        void showCompareValue({ connectionId, dn: view.dn }, assertion);
      };
      return [{ title: 'Compare on the server…', icon: Equal, run }];
    },
  ],
};
