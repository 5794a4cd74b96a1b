import { applyModifications } from '../../../shared/model/apply-modifications';
import { toText } from '../../../shared/model/bytes';
import type { Entry } from '../../../shared/model/entry';
import type { ModificationItem } from '../../../shared/model/modification';
import { plural } from '../../../shared/model/wording';

const RULES = 'olcAccess';

/** slapd stops at the first rule whose target matches, unless a clause says `break` (slapd.access(5)). */
const endsEverySearch = (rule: string): boolean => /^\s*to\s+\*\s+by\s/i.test(rule) && !/\sbreak(\s|$)/i.test(rule);

/** For an edit that leaves access rules behind one that covers everything. */
export function unreachableRules(entry: Entry, modifications: ModificationItem[]): string[] {
  const { key } = entry.schema.describe(RULES);
  const own = modifications.filter(({ attribute }) => entry.schema.describe(attribute.description).key === key);
  if (own.length === 0) return [];
  let rules: string[];
  try {
    rules = applyModifications(entry, own).get(RULES)?.values.map(toText) ?? [];
  } catch {
    // The server will say what is wrong with the edit.
    return [];
  }
  const last = rules.findIndex(endsEverySearch);
  const behind = last < 0 ? 0 : rules.length - last - 1;
  if (behind === 0) return [];
  return [`Rule ${last} covers everything, so slapd will never reach the ${plural(behind, 'rule')} after it.`];
}
