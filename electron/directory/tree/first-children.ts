import type { FirstChildren } from '../../../shared/ipc/children';
import { rdnLabel } from '../../../shared/model/dn-path';
import { type SerializedEntry, textsOf } from '../../../shared/model/entry';
import { entryKind } from '../../../shared/model/entry-kind';
import { resultFailure } from '../../../shared/model/failure';
import { EVERY_ENTRY } from '../../../shared/model/filter';
import { ResultCode } from '../../../shared/model/result-codes';
import type { Session } from '../../connections/sessions/session';
import { type SearchQuery, search } from '../../ldap/search';
import { referralsAsEntries } from '../entries/read-entry';

const SHOWN = 100;
const TIME_LIMIT_SECONDS = 15;
const REMARKS = ['displayName', 'description', 'cn'];

const byName = new Intl.Collator('en', { numeric: true });

function remarkOn(entry: SerializedEntry): string {
  const texts = REMARKS.flatMap((name) => textsOf(entry, name));
  return texts.find((text) => text !== rdnLabel(entry.dn).value)?.slice(0, 200) ?? '';
}

/** One short search, however large the container is. */
export function firstChildren(session: Session, dn: string): Promise<FirstChildren> {
  const query: SearchQuery = {
    base: dn,
    scope: 'one',
    filter: EVERY_ENTRY,
    attributes: ['objectClass', ...REMARKS],
    sizeLimit: SHOWN,
    timeLimit: TIME_LIMIT_SECONDS,
  };
  return session.read(async (connection) => {
    const children: FirstChildren['children'] = [];
    const onEntry = (entry: SerializedEntry): void =>
      void children.push({ dn: entry.dn, kind: entryKind(textsOf(entry, 'objectClass')), remark: remarkOn(entry) });
    const result = await search(connection, query, { onEntry, controls: referralsAsEntries(session) });
    const more = result.code !== ResultCode.success;
    return {
      children: children.sort((a, b) => byName.compare(a.dn, b.dn)),
      more,
      failure: more && result.code !== ResultCode.sizeLimitExceeded ? resultFailure(result) : undefined,
    };
  });
}
