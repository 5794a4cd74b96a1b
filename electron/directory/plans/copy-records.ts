import { toText } from '../../../shared/model/bytes';
import { dnKey, parentDn } from '../../../shared/model/dn-path';
import type { Entry } from '../../../shared/model/entry';
import { entryKind } from '../../../shared/model/entry-kind';
import { modification } from '../../../shared/model/modification';
import { classesOf } from '../../../shared/model/naming';
import type { Session } from '../../connections/sessions/session';
import type { PlanStep } from '../apply/plan';
import { addRecord } from './add';

/** Takes the DN values that name one of `keys` out of the entry, and gives the modify that puts them back. */
function deferLinks(entry: Entry, keys: ReadonlySet<string>): PlanStep[] {
  const modifications = entry.attributes.flatMap((attribute) => {
    const links =
      attribute.info.matching === 'dn' ? attribute.values.filter((value) => keys.has(dnKey(toText(value)))) : [];
    if (links.length === 0) return [];
    attribute.removeAll(links);
    return [modification('add', attribute.description, links)];
  });
  return modifications.length > 0 ? [{ type: 'modify', dn: entry.dn, modifications }] : [];
}

/** The steps that add `copies`, which come parents first, in an order that lets them name one another. */
export function copyRecords(copies: readonly Entry[], target: Session): PlanStep[] {
  if (target.quirks.checksLinks) {
    const keys = new Set(copies.map(({ dn }) => dnKey(dn)));
    const links = copies.flatMap((entry) => deferLinks(entry, keys));
    return [...copies.map(addRecord), ...links];
  }
  // A server gives memberOf only to the members that exist when a group is added.
  const parents = new Set(copies.map(({ dn }) => dnKey(parentDn(dn))));
  const canWait = (entry: Entry): boolean => entryKind(classesOf(entry)) === 'group' && !parents.has(dnKey(entry.dn));
  return [...copies.filter((entry) => !canWait(entry)), ...copies.filter(canWait)].map(addRecord);
}
