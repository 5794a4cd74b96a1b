import type { LinkHolding, LinkReport } from '../ipc/plan';
import { splitDn } from './dn-path';
import { countEntries, plural } from './wording';

/** What becomes of links when their entry is deleted or moved. */
export function linkFate({ keptTrue }: LinkHolding): string {
  return keptTrue
    ? 'the server mends it'
    : keptTrue === false
      ? 'left broken'
      : 'left broken, unless the server mends it';
}

export function linkSummary({ holdingCount }: LinkReport): string {
  return holdingCount === 0
    ? 'No link to these entries was found'
    : `${plural(holdingCount, 'attribute')} of other entries ${holdingCount === 1 ? 'refers' : 'refer'} to what this deletes or moves`;
}

/** What a holding names: one entry, or how many. */
export function linkTargets({ count, target }: LinkHolding): string {
  return count > 1 ? countEntries(count) : splitDn(target).rdn;
}
