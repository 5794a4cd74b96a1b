import { type ReactNode, useState } from 'react';
import { MAX_LIMIT, type SearchSpec } from '../../../shared/ipc/search';
import { useConnection } from '../../directory/connections/store';
import { Checkbox, SelectField, TextField } from '../../ui/controls/Field';
import { splitNames } from '../../ui/text/split-names';

const ALIASES = {
  never: 'Show as they are',
  search: 'Follow below the base',
  find: 'Follow at the base',
  always: 'Always follow',
};

interface FieldsProps {
  spec: SearchSpec;
  onChange(fields: Partial<SearchSpec>): void;
}

export function AttributesField({ spec: { attributes }, onChange }: FieldsProps): ReactNode {
  // What was typed stays, with its separators, for as long as it says the same.
  const [typed, setTyped] = useState('');
  return (
    <TextField
      className="search-attributes"
      label="Attributes"
      placeholder="All; add + for operational ones"
      value={splitNames(typed).join() === attributes.join() ? typed : attributes.join(', ')}
      onChange={(text) => {
        setTyped(text);
        onChange({ attributes: splitNames(text) });
      }}
    />
  );
}

export function hasOptions({ sizeLimit, timeLimit, derefAliases, subentries, manageDsaIt }: SearchSpec): boolean {
  return [sizeLimit, timeLimit, derefAliases, subentries, manageDsaIt].some(Boolean);
}

export function SearchOptions({ connectionId, spec, onChange }: FieldsProps & { connectionId: string }): ReactNode {
  const profile = useConnection(connectionId)?.profile;
  const limit = (name: 'sizeLimit' | 'timeLimit', label: string): ReactNode => (
    <TextField
      className="search-limit"
      label={label}
      inputMode="numeric"
      placeholder={String(profile?.[name] || 'None')}
      value={String(spec[name] ?? '')}
      onChange={(text) =>
        /^\d*$/.test(text) && onChange({ [name]: text ? Math.min(Number(text), MAX_LIMIT) : undefined })
      }
    />
  );
  return (
    <div className="row search-options">
      {limit('sizeLimit', 'Size limit')}
      {limit('timeLimit', 'Time limit (s)')}
      <SelectField<keyof typeof ALIASES>
        label="Aliases"
        options={ALIASES}
        value={spec.derefAliases ?? profile?.aliases ?? 'never'}
        onChange={(derefAliases) => onChange({ derefAliases })}
      />
      <Checkbox
        label="Subentries"
        value={spec.subentries ?? false}
        onChange={(subentries) => onChange({ subentries })}
      />
      <Checkbox
        label="Referrals as entries (ManageDsaIT)"
        value={spec.manageDsaIt ?? false}
        onChange={(manageDsaIt) => onChange({ manageDsaIt })}
      />
    </div>
  );
}
