import { Link2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { LinkReport } from '../../../shared/ipc/plan';
import { splitDn } from '../../../shared/model/dn-path';
import { linkFate, linkSummary, linkTargets } from '../../../shared/model/link-wording';
import { formatCount } from '../../../shared/model/wording';
import { Button } from '../../ui/controls/Button';
import { Warning } from '../../ui/failures/FailureMessage';
import { MiddleText } from '../../ui/text/MiddleText';

interface LinkListProps {
  report: LinkReport;
  busy: boolean;
  onMend(): void;
}

/** The entries that refer to what a plan deletes or moves. */
export function LinkList({ report, busy, onMend }: LinkListProps): ReactNode {
  const { holdings, holdingCount, canMend, gap } = report;
  return (
    <section aria-label="Links" className="link-report">
      <div className="row">
        <Link2 />
        <strong className="grow">{linkSummary(report)}</strong>
        {canMend && (
          <Button disabled={busy} onClick={onMend}>
            Mend the links too
          </Button>
        )}
      </div>
      {holdings.length > 0 && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
        <ul aria-label="Entries that refer to them" tabIndex={0}>
          {holdings.map((holding) => (
            <li key={`${holding.description} ${holding.holder}`} title={holding.holder}>
              <MiddleText text={splitDn(holding.holder).rdn} />
              <MiddleText className="muted" text={`${holding.description}: ${linkTargets(holding)}`} />
              <span className={holding.keptTrue ? 'muted' : 'broken'}>{linkFate(holding)}</span>
            </li>
          ))}
        </ul>
      )}
      {holdingCount > holdings.length && <p className="muted">The first {formatCount(holdings.length)} are shown.</p>}
      {gap && <Warning>There may be more. {gap}</Warning>}
    </section>
  );
}
