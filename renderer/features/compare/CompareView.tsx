import { isReadOnly } from '../../directory/connections/store';
import './compare.css';
import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { countEntries, formatCount } from '../../../shared/model/wording';
import { Button } from '../../ui/controls/Button';
import { Checkbox } from '../../ui/controls/Field';
import { FailureMessage } from '../../ui/failures/FailureMessage';
import { Loading } from '../../ui/loading/Loading';
import { SafeText } from '../../ui/text/SafeText';
import { reportError } from '../../workbench/notices/store';
import type { Tab } from '../../workbench/tabs/store';
import { CompareForm } from './CompareForm';
import { DifferenceDetail, sideName } from './DifferenceDetail';
import { DifferenceList } from './DifferenceList';
import { ALL_PICKED, applyPicked, type Compare, patchCompare, type Result, savePicked, useCompares } from './store';

function Differences({
  id,
  result,
  picks,
  shown,
}: { id: string; result: Result } & Pick<Compare, 'picks' | 'shown'>): ReactNode {
  const { total, sides } = result;
  const [target] = sides;
  const picked = picks.all ? total - picks.toggled.length : picks.toggled.length;
  const writable = 'connectionId' in target && !isReadOnly(target.connectionId);
  return (
    <>
      <div className="compare-body">
        <DifferenceList id={id} result={result} picks={picks} shown={shown} />
        <DifferenceDetail id={id} result={result} picks={picks} shown={shown} />
      </div>
      <div className="action-bar row">
        <Checkbox
          label="Pick all"
          value={picked === total}
          onChange={(all) => patchCompare(id, { picks: { ...ALL_PICKED, all } })}
        />
        <span className="grow truncate muted">
          {formatCount(picked)} of {formatCount(total)} picked.{' '}
          {'fileId' in target && 'connectionId' in sides[1] && 'Swap the sides to make the server like the file.'}
        </span>
        <Button icon={Download} disabled={picked === 0} onClick={() => void savePicked(id).catch(reportError)}>
          Save as LDIF
        </Button>
        {writable && (
          <Button variant="primary" disabled={picked === 0} onClick={() => void applyPicked(id).catch(reportError)}>
            Review changes to {sideName(target)}
          </Button>
        )}
      </div>
    </>
  );
}

function Summary({ counts, notes, total }: Result): ReactNode {
  const parts = Object.entries(counts).flatMap(([kind, count]) => (count > 0 ? [`${formatCount(count)} ${kind}`] : []));
  return (
    <div role="status" className="compare-summary">
      <strong>{total === 0 ? `No differences in ${countEntries(counts.same)}.` : `${parts.join(', ')}.`}</strong>{' '}
      <span className="muted">
        <SafeText text={notes.join(' ')} />
      </span>
    </div>
  );
}

export function CompareView({ tab: { id } }: { tab: Tab }): ReactNode {
  const compare = useCompares((compares) => compares[id]);
  if (!compare) return null;
  const { running, failure, result, picks, shown } = compare;
  return (
    <>
      <CompareForm id={id} compare={compare} />
      {running && <Loading>Comparing…</Loading>}
      {failure && (
        <div className="compare-summary">
          <FailureMessage failure={failure} />
        </div>
      )}
      {result && <Summary {...result} />}
      {result && result.total > 0 && <Differences id={id} result={result} picks={picks} shown={shown} />}
      {!running && !failure && !result && (
        <p className="centered muted">Choose two sides, to see what turns the first into the second.</p>
      )}
    </>
  );
}
