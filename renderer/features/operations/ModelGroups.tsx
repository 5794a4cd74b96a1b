import type { ReactNode } from 'react';
import type { Template } from '../../../shared/ipc/operations';
import { parentDn, rdnLabel } from '../../../shared/model/dn-path';
import { FailureMessage } from '../../ui/failures/FailureMessage';
import { MiddleText } from '../../ui/text/MiddleText';

interface ModelGroupsProps {
  template: Template;
  chosen: string[];
  onChange(chosen: string[]): void;
}

/** The groups of the entry that a new one is made like. */
export function ModelGroups({ template: { groups, groupsFailure }, chosen, onChange }: ModelGroupsProps): ReactNode {
  if (groups.length === 0 && !groupsFailure) return null;
  const toggle = (dn: string): void => onChange(groups.filter((group) => chosen.includes(group) !== (group === dn)));
  return (
    <div className="entry-form">
      <span>Joins the groups</span>
      <div role="group" aria-label="Joins the groups" className="model-groups">
        {groups.map((dn) => (
          <label key={dn} className="row">
            <input type="checkbox" checked={chosen.includes(dn)} onChange={() => toggle(dn)} />
            <MiddleText text={rdnLabel(dn).value} />
            <span className="muted small">
              <MiddleText text={parentDn(dn)} />
            </span>
          </label>
        ))}
        {groupsFailure && <FailureMessage tone="warning" lead="There may be more groups." failure={groupsFailure} />}
      </div>
    </div>
  );
}
