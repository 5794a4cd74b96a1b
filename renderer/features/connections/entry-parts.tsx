import './connections.css';
import type { ReactNode } from 'react';
import { toText } from '../../../shared/model/bytes';
import { Referrals } from '../../directory/entries/Referrals';
import { useEditor } from '../../directory/slots/editor-context';
import type { EntryParts } from '../../directory/slots/entry-parts';

function ReferralStrip(): ReactNode {
  const { connectionId, view } = useEditor();
  const values = view.attributes.find(({ description }) => description.toLowerCase() === 'ref')?.values ?? [];
  const urls = view.url ? [view.url] : values.map((value) => toText(value));
  if (urls.length === 0) return null;
  return (
    <div className="referral-strip">
      <Referrals entry={{ connectionId, dn: view.dn }} urls={urls} lead={view.url && 'Held at'} />
    </div>
  );
}

export const parts: EntryParts = { strips: [ReferralStrip] };
