import { type ReactNode, useCallback, useId, useState } from 'react';
import type { TableInfo, TableMapping } from '../../../shared/ipc/import';
import { findConnection, schemaOf } from '../../directory/connections/store';
import { SelectField, TextField } from '../../ui/controls/Field';
import { useRemote } from '../../ui/loading/use-remote';
import { SafeText } from '../../ui/text/SafeText';
import { splitNames } from '../../ui/text/split-names';

const SEPARATORS = { '': 'Line breaks', ';': 'Semicolons too', '|': 'Bars (|) too', ',': 'Commas too' };

interface ColumnMappingProps {
  connectionId: string;
  table: TableInfo;
  mapping: TableMapping;
  onChange(mapping: TableMapping): void;
}

export function ColumnMapping({ connectionId, table, mapping, onChange }: ColumnMappingProps): ReactNode {
  const listId = useId();
  const schema = useRemote(useCallback(() => schemaOf(connectionId), [connectionId])).value;
  const [classNames, setClassNames] = useState('');
  const columns = mapping.columns ?? table.columns.map(({ heading, attribute }) => ({ heading, attribute }));
  // Every column is sent as it is shown, so that one shown as left out is left out.
  const change = (fields: TableMapping): void => onChange({ ...mapping, columns, ...fields });
  const hasDn = columns.some(({ attribute }) => attribute === 'dn');
  return (
    <section aria-label="Columns" className="stack column-mapping">
      <TextField
        label="DN pattern"
        mono
        placeholder={
          hasDn
            ? 'Not needed: a column gives the DN'
            : `uid={uid},ou=people,${findConnection(connectionId)?.server?.defaultBase}`
        }
        hint="Braces name a column, by its heading or its attribute."
        value={mapping.dnPattern ?? ''}
        onChange={(dnPattern) => change({ dnPattern })}
      />
      <div className="row">
        <TextField
          className="grow"
          label="Object classes"
          placeholder="For every row, such as inetOrgPerson"
          value={classNames}
          onChange={(text) => {
            setClassNames(text);
            change({ objectClasses: splitNames(text) });
          }}
        />
        <SelectField<string>
          label="Values in a cell are parted by"
          options={SEPARATORS}
          value={mapping.separator ?? ''}
          onChange={(separator) => change({ separator })}
        />
      </div>
      <table>
        <thead>
          <tr>
            <th>Column</th>
            <th>First value</th>
            <th>Attribute</th>
          </tr>
        </thead>
        <tbody>
          {columns.map(({ heading, attribute }, index) => (
            <tr key={index}>
              <td className="truncate">
                <SafeText text={heading} />
              </td>
              <td className="truncate muted">
                <SafeText text={table.columns[index]?.sample ?? ''} />
              </td>
              <td>
                <input
                  className="input"
                  aria-label={`Attribute for ${heading}`}
                  placeholder="Left out"
                  list={listId}
                  spellCheck={false}
                  value={attribute}
                  onChange={({ target }) =>
                    change({ columns: columns.with(index, { heading, attribute: target.value }) })
                  }
                />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <datalist id={listId}>
        {[
          'dn',
          ...(schema?.attributeTypes.all.flatMap(({ name, operational }) => (operational ? [] : [name])) ?? []),
        ].map((name, index) => (
          <option key={index} value={name} />
        ))}
      </datalist>
    </section>
  );
}
