import { Plus, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button, IconButton } from '../../../ui/controls/Button';
import { type BuilderContext, ConditionRow } from './ConditionRow';
import { type Group, groupFromText, groupToText, newCondition, newGroup, type Part } from './conditions';

const MODES: Record<Group['mode'], string> = { all: 'all', any: 'any', none: 'none', notAll: 'not all' };

interface GroupProps {
  group: Group;
  context: BuilderContext;
  onChange(group: Group): void;
  onRemove?(): void;
}

function GroupView({ group, context, onChange, onRemove }: GroupProps): ReactNode {
  const { children } = group;
  const [addedKey, setAddedKey] = useState<number>();
  const add = (part: Part): void => {
    setAddedKey(part.key);
    onChange({ ...group, children: [...children, part] });
  };
  return (
    <div role="group" aria-label={onRemove ? 'Group' : 'Conditions'} className="condition-group">
      <div className="row">
        Match
        <select
          aria-label="Match"
          className="input group-mode"
          value={group.mode}
          onChange={({ target }) => onChange({ ...group, mode: target.value as Group['mode'] })}
        >
          {Object.entries(MODES).map(([mode, label]) => (
            <option key={mode} value={mode}>
              {label}
            </option>
          ))}
        </select>
        <span className="grow">of these</span>
        <Button compact variant="quiet" icon={Plus} aria-label="Add condition" onClick={() => add(newCondition())}>
          Condition
        </Button>
        <Button
          compact
          variant="quiet"
          icon={Plus}
          aria-label="Add group"
          onClick={() => add(newGroup(group.mode === 'any' ? 'all' : 'any'))}
        >
          Group
        </Button>
        {onRemove && <IconButton compact icon={X} label="Remove group" onClick={onRemove} />}
      </div>
      {children.map((child, index) => {
        const shared = {
          context,
          onChange: (part: Part) => onChange({ ...group, children: children.with(index, part) }),
          onRemove: () => onChange({ ...group, children: children.toSpliced(index, 1) }),
        };
        return 'children' in child ? (
          <GroupView key={child.key} group={child} {...shared} />
        ) : (
          <ConditionRow key={child.key} condition={child} autoFocus={child.key === addedKey} {...shared} />
        );
      })}
    </div>
  );
}

interface BuilderProps {
  context: BuilderContext;
  filter: string;
  onChange(filter: string): void;
}

/** The text is the truth. Its tree is kept only for what the text cannot hold: conditions that are not finished. */
export function Builder({ context, filter, onChange }: BuilderProps): ReactNode {
  const [built, setBuilt] = useState<{ text?: string; root: Group; broken?: boolean }>(() => ({ root: newGroup() }));
  if (built.text !== filter) {
    try {
      setBuilt({ text: filter, root: groupFromText(filter, context) });
    } catch {
      setBuilt({ text: filter, root: built.root, broken: true });
    }
  }
  const change = (root: Group): void => {
    const text = groupToText(root, context);
    setBuilt({ text, root });
    onChange(text);
  };
  return (
    <fieldset className="builder" aria-label="Filter builder" disabled={built.broken}>
      <GroupView group={built.root} context={context} onChange={change} />
    </fieldset>
  );
}
