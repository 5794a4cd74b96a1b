import './operations.css';
import { Plus, X } from 'lucide-react';
import { type ReactNode, useId } from 'react';
import { toBytes, toText } from '../../../shared/model/bytes';
import type { Ava } from '../../../shared/model/dn';
import { Button, IconButton } from '../../ui/controls/Button';
import { TextField } from '../../ui/controls/Field';

const USUAL_TYPES = ['cn', 'uid', 'ou', 'o', 'dc', 'l', 'sn', 'mail'];

/** The parts of an RDN. Values are typed as they read; `formatRdn` escapes them. */
export function RdnFields({ value: avas, onChange }: { value: Ava[]; onChange(avas: Ava[]): void }): ReactNode {
  const listId = useId();
  return (
    <>
      {avas.map((ava, index) => {
        const number = index > 0 ? ` ${index + 1}` : '';
        return (
          <div key={index} className="rdn-part">
            <TextField
              label={`Attribute${number}`}
              list={listId}
              required
              value={ava.type}
              onChange={(type) => onChange(avas.with(index, { ...ava, type: type.trim() }))}
            />
            <TextField
              label={`Value${number}`}
              required
              autoFocus={index === 0}
              onFocus={({ target }) => target.select()}
              value={toText(ava.value)}
              onChange={(text) => onChange(avas.with(index, { type: ava.type, value: toBytes(text) }))}
            />
            {avas.length > 1 && (
              <IconButton
                icon={X}
                label={`Remove part ${index + 1}`}
                onClick={() => onChange(avas.toSpliced(index, 1))}
              />
            )}
          </div>
        );
      })}
      <datalist id={listId}>
        {USUAL_TYPES.map((type) => (
          <option key={type} value={type} />
        ))}
      </datalist>
      <div>
        <Button
          variant="quiet"
          compact
          icon={Plus}
          onClick={() => onChange([...avas, { type: '', value: toBytes('') }])}
        >
          Add a part to the name
        </Button>
      </div>
    </>
  );
}
