import type { ReactNode } from 'react';
import { ResultCode } from '../../../../shared/model/result-codes';
import type { SearchOutcome } from '../../../../shared/model/search-outcome';
import { formatCount, plural } from '../../../../shared/model/wording';
import { FailureMessage, Warning } from '../../../ui/failures/FailureMessage';
import { SafeText } from '../../../ui/text/SafeText';
import { patchSpec, runSearch } from '../store';

const LISTED_REFERENCES = 20;

function MissingBase({ id, matchedDn }: { id: string; matchedDn: string }): ReactNode {
  const searchThere = (): void => {
    patchSpec(id, { base: matchedDn });
    void runSearch(id);
  };
  return (
    <Warning>
      <strong>The base does not exist.</strong> The deepest entry that does is <SafeText text={matchedDn} />.{' '}
      <button type="button" className="link" onClick={searchThere}>
        Search from there
      </button>
    </Warning>
  );
}

/** Says what a result lacks, and why. */
export function Outcome({
  id,
  outcome: { count, failure, references },
}: {
  id: string;
  outcome: SearchOutcome;
}): ReactNode {
  const matchedDn = failure?.code === ResultCode.noSuchObject ? failure.matchedDn : undefined;
  const said = failure?.kind === 'cancelled' ? { ...failure, message: 'The search was stopped.' } : failure;
  const keepsRows = count > 0 || failure?.kind === 'cancelled';
  return (
    <>
      {matchedDn && <MissingBase id={id} matchedDn={matchedDn} />}
      {said && !matchedDn && (
        <FailureMessage failure={said} {...(keepsRows && { tone: 'warning', lead: 'Incomplete.' })} />
      )}
      {references.length > 0 && (
        <Warning>
          <details open={references.length === 1}>
            <summary>Not followed: {plural(references.length, 'reference')} to other servers.</summary>
            {references.slice(0, LISTED_REFERENCES).map((urls, index) => (
              <div key={index} className="small">
                <SafeText text={urls.join(' or ')} />
              </div>
            ))}
            {references.length > LISTED_REFERENCES && `and ${formatCount(references.length - LISTED_REFERENCES)} more`}
          </details>
        </Warning>
      )}
    </>
  );
}
