import { ArrowUpDown, FileText } from 'lucide-react';
import type { ReactNode } from 'react';
import { ConnectionSelect } from '../../directory/connections/ConnectionSelect';
import { findConnection } from '../../directory/connections/store';
import { DnPicker } from '../../directory/entries/DnPicker';
import { Button } from '../../ui/controls/Button';
import { SelectField, TextField } from '../../ui/controls/Field';
import { MiddleText } from '../../ui/text/MiddleText';
import { reportError } from '../../workbench/notices/store';
import { type Compare, chooseFile, patchCompare, runCompare, type Side, type Sides } from './store';

const FILE = 'file';
const SCOPES = { sub: 'Whole subtrees', base: 'The two entries alone' };

function SideField({ id, sides, index }: { id: string; sides: Sides; index: 0 | 1 }): ReactNode {
  const side = sides[index];
  const label = index === 0 ? 'From' : 'To';
  const change = (changed: Side): void => patchCompare(id, { sides: sides.with(index, changed) as Sides });
  const pickFile = (): void => void chooseFile(id, index).catch(reportError);
  const pickConnection = (connectionId: string): void =>
    change({ connectionId, dn: 'dn' in side ? side.dn : (findConnection(connectionId)?.server?.defaultBase ?? '') });
  return (
    <div className="row compare-side">
      <ConnectionSelect
        label={label}
        extra={{ [FILE]: 'A file…' }}
        value={'fileId' in side ? FILE : side.connectionId}
        onChange={(value) => (value === FILE ? pickFile() : pickConnection(value))}
      />
      {'fileId' in side ? (
        <Button className="compare-file" icon={FileText} title="Choose another file" onClick={pickFile}>
          <MiddleText text={side.name} />
        </Button>
      ) : (
        <DnPicker
          className="grow"
          connectionId={side.connectionId}
          label={`${label} DN`}
          hideLabel
          value={side.dn}
          onChange={(dn) => change({ ...side, dn })}
        />
      )}
    </div>
  );
}

export function CompareForm({ id, compare }: { id: string; compare: Compare }): ReactNode {
  const { sides, scope, ignore, running, result } = compare;
  const swap = (): void => {
    patchCompare(id, { sides: [sides[1], sides[0]] });
    if (result) void runCompare(id);
  };
  return (
    <form
      aria-label="Compare"
      className="compare-form"
      onSubmit={(event) => {
        event.preventDefault();
        void runCompare(id);
      }}
    >
      <SideField id={id} sides={sides} index={0} />
      <SideField id={id} sides={sides} index={1} />
      <div className="row">
        <SelectField<Compare['scope']>
          label="Scope"
          options={SCOPES}
          value={scope}
          onChange={(chosen) => patchCompare(id, { scope: chosen })}
        />
        <TextField
          className="grow"
          label="Ignore"
          placeholder="Attribute names"
          value={ignore}
          onChange={(text) => patchCompare(id, { ignore: text })}
        />
        <Button icon={ArrowUpDown} disabled={running} onClick={swap}>
          Swap sides
        </Button>
        <Button type="submit" variant={result ? undefined : 'primary'} disabled={running}>
          Compare
        </Button>
      </div>
    </form>
  );
}
