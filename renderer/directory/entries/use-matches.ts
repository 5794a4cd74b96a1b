import { useEffect, useId, useState } from 'react';
import type { FindQuery, Matches } from '../../../shared/ipc/search';
import { toFailure } from '../../../shared/model/failure';
import { request } from '../../workbench/requests/bridge';

const DEBOUNCE_MS = 150;
const NONE: Matches = { matches: [], more: false };

/** The entries that match what is being typed. While `busy`, they are those of the text before. */
export function useMatches(query: FindQuery | undefined): Matches & { busy: boolean } {
  const fieldId = useId();
  const asked = query && JSON.stringify(query);
  const [answer, setAnswer] = useState<{ asked?: string; found: Matches }>({ found: NONE });
  useEffect(() => {
    if (!asked) {
      setAnswer({ found: NONE });
      return;
    }
    let state: 'waiting' | 'sent' | 'over' = 'waiting';
    const timer = setTimeout(async () => {
      state = 'sent';
      const found = await request('search.find', { ...(JSON.parse(asked) as FindQuery), fieldId }).catch((error) => ({
        ...NONE,
        failure: toFailure(error),
      }));
      if (state === 'sent') setAnswer({ asked, found });
      state = 'over';
    }, DEBOUNCE_MS);
    return () => {
      clearTimeout(timer);
      if (state === 'sent') void request('search.stopFinding', { fieldId });
      state = 'over';
    };
  }, [asked, fieldId]);
  return { ...answer.found, busy: asked !== undefined && answer.asked !== asked };
}
