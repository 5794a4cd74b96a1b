import { WITHOUT_SCHEMA } from '../../../shared/model/dn-matcher';
import { lineage, parentDn, splitDn } from '../../../shared/model/dn-path';
import type { SerializedEntry } from '../../../shared/model/entry';
import { inputError, LarchError } from '../../../shared/model/failure';
import type { Control } from '../../../shared/model/modification';
import { ControlOid } from '../../../shared/model/oids';
import { ResultCode } from '../../../shared/model/result-codes';
import { naturalKey } from '../../../shared/model/text-folding';
import { countEntries } from '../../../shared/model/wording';
import type { Session } from '../../connections/sessions/session';
import { asStored } from '../entries/read-entry';
import { runSearch } from '../search/run-search';
import { ONLY_SUBENTRIES, WITH_SUBENTRIES } from '../search/subentries';
import { CHILD_ATTRIBUTES, leastChildren, toChild } from '../tree/child-list';

export interface WorkOptions {
  signal?: AbortSignal;
  progress?(done: number): void;
}

export interface Subtrees {
  /** Parents before their children, and siblings in natural order. */
  entries: SerializedEntry[];
  /** Entries that have more children than this identity can see. */
  hiding: string[];
  /** Says so if other servers hold parts of the subtrees. */
  warnings: string[];
}

/** Without repeats, and without those that lie below another. */
export function topmost(dns: readonly string[], names = WITHOUT_SCHEMA): string[] {
  const byKey = names.byKey(dns);
  if (byKey.has('')) throw inputError('The root of the directory cannot be moved, copied or deleted.');
  return [...byKey].filter(([key]) => !lineage(parentDn(key)).some((above) => byKey.has(above))).map(([, dn]) => dn);
}

/** For a plan's title: "ou=people", or "3 entries". */
export function nameEntries(dns: readonly string[]): string {
  return dns.length === 1 ? splitDn(dns[0] as string).rdn : countEntries(dns.length);
}

function parentsFirst(entries: Iterable<SerializedEntry>): SerializedEntry[] {
  return [...entries]
    .map((entry) => ({ entry, depth: lineage(entry.dn).length, name: naturalKey(splitDn(entry.dn).rdn) }))
    .sort((a, b) => a.depth - b.depth || Number(a.name > b.name) - Number(a.name < b.name))
    .map(({ entry }) => entry);
}

/** Everything at and below `roots`, or an error. Aliases and referrals are read as entries, and never followed. */
export async function readSubtrees(
  session: Session,
  roots: readonly string[],
  attributes: readonly string[],
  { signal, progress }: WorkOptions = {},
): Promise<Subtrees> {
  const { names } = await session.schema();
  const found = new Map<string, SerializedEntry>();
  const elsewhere = new Set<string>();
  const onEntry = (entry: SerializedEntry): void => {
    found.set(names.key(entry.dn), entry);
    progress?.(found.size);
  };
  const list = async (base: string, controls: Control[]): Promise<void> => {
    const { failure, references, count } = await runSearch(
      session,
      {
        base,
        scope: 'sub',
        filter: WITH_SUBENTRIES,
        attributes: [...attributes, ...CHILD_ATTRIBUTES],
        derefAliases: 'never',
        sizeLimit: 0,
        timeLimit: 0,
      },
      { signal, onEntry, controls: [...asStored(session), ...controls] },
    );
    for (const urls of references) elsewhere.add(urls.join(' or '));
    if (!failure) return;
    if (failure.kind === 'cancelled') throw new LarchError(failure);
    if (failure.code === ResultCode.noSuchObject)
      throw new LarchError({ ...failure, message: `${base} does not exist.` });
    throw new LarchError({
      ...failure,
      message: `The listing of ${splitDn(base).rdn} was cut short after ${countEntries(count)}, so nothing was changed.`,
      advice:
        failure.kind === 'result' ? 'Bind as someone with higher limits, or take smaller parts.' : failure.message,
    });
  };
  for (const root of roots) {
    await list(root, []);
    const top = found.get(names.key(root));
    const isLeaf = top !== undefined && toChild(top).hasChildren === false;
    if (!isLeaf && session.info.controls.includes(ControlOid.subentries)) await list(root, [ONLY_SUBENTRIES]);
    if (!found.has(names.key(root))) throw inputError(`${root} cannot be read.`, 'Check your access rights.');
  }
  // 389 DS can list an entry under the DN that it had before its parent was renamed. That DN may be another's by now.
  const rootKeys = new Set(roots.map(names.key));
  const stray = [...found].find(([key]) => !lineage(key).some((above) => rootKeys.has(above)));
  if (stray) {
    throw inputError(
      `The server listed ${stray[1].dn}, which lies outside what you chose, so nothing was changed.`,
      "The server's cache may be out of date. Try again after it has been restarted.",
    );
  }
  const seen = new Map<string, number>();
  for (const key of found.keys()) seen.set(parentDn(key), (seen.get(parentDn(key)) ?? 0) + 1);
  return {
    entries: parentsFirst(found.values()),
    hiding: [...found].filter(([key, entry]) => leastChildren(entry) > (seen.get(key) ?? 0)).map(([, { dn }]) => dn),
    warnings: [...elsewhere].map((urls) => `The reference to ${urls} is not followed.`),
  };
}
