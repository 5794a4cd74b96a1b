import { type ReactNode, useCallback } from 'react';
import type { Picks, SideValues } from '../../../shared/ipc/compare';
import { formatCount } from '../../../shared/model/wording';
import { findConnection } from '../../directory/connections/store';
import { classes } from '../../ui/classes';
import { Checkbox } from '../../ui/controls/Field';
import { FailureMessage } from '../../ui/failures/FailureMessage';
import { Loading } from '../../ui/loading/Loading';
import { useRemote } from '../../ui/loading/use-remote';
import { SafeText } from '../../ui/text/SafeText';
import { request } from '../../workbench/requests/bridge';
import { isPicked, patchCompare, type Result, type Side } from './store';

export const sideName = (side: Side): string =>
  'name' in side ? side.name : (findConnection(side.connectionId)?.profile.name ?? '');

function Values({ values, more, mark }: SideValues & { mark: 'added' | 'removed' }): ReactNode {
  return (
    <td>
      {values.map(({ text, differs }, index) => (
        <div key={index} className={classes('row', differs && mark)}>
          <span className="grow">
            <SafeText text={text} breaksAtCommas />
          </span>{' '}
          {differs && <span className="muted small">{mark}</span>}
        </div>
      ))}
      {more > 0 && <div className="muted">and {formatCount(more)} more</div>}
    </td>
  );
}

interface DifferenceDetailProps {
  id: string;
  result: Result;
  picks: Picks;
  shown: number;
}

export function DifferenceDetail({
  id,
  result: { comparisonId, sides },
  picks,
  shown,
}: DifferenceDetailProps): ReactNode {
  const { value, failure } = useRemote(
    useCallback(() => request('compare.detail', { comparisonId, index: shown }), [comparisonId, shown]),
  );
  if (failure) return <FailureMessage failure={failure} />;
  if (!value) return <Loading>Loading…</Loading>;
  const { index, kind, dn, attributes } = value;
  const without = (name: string): Picks['leftAlone'] =>
    picks.leftAlone.filter((spared) => spared.index !== index || spared.name !== name);
  const pick = (name: string, on: boolean): void =>
    patchCompare(id, { picks: { ...picks, leftAlone: on ? without(name) : [...picks.leftAlone, { index, name }] } });
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls
    <section aria-label="Values side by side" className="difference-detail" tabIndex={0}>
      <h2 className="mono">
        <SafeText text={dn} />
      </h2>
      <table>
        <thead>
          <tr>
            <th>Attribute</th>
            <th className="truncate">From {sideName(sides[0])}</th>
            <th className="truncate">To {sideName(sides[1])}</th>
          </tr>
        </thead>
        <tbody>
          {attributes.map(({ name, differs, before, after }) => (
            <tr key={name}>
              <th scope="row">
                {differs && kind === 'changed' ? (
                  <Checkbox
                    label={name}
                    disabled={!isPicked(picks, index)}
                    value={isPicked(picks, index) && without(name).length === picks.leftAlone.length}
                    onChange={(on) => pick(name, on)}
                  />
                ) : (
                  name
                )}
              </th>
              <Values {...before} mark="removed" />
              <Values {...after} mark="added" />
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
