import type { AccountAction, AccountStatus } from '../../../shared/ipc/accounts';
import { splitDn } from '../../../shared/model/dn-path';
import { type Failure, inputError } from '../../../shared/model/failure';
import type { ModificationItem } from '../../../shared/model/modification';
import type { Session } from '../../connections/sessions/session';
import type { AccountChange, AccountState, Bar } from '../../dialects/interface/accounts';
import type { ChangePlan } from '../apply/plan';
import { readEntry } from '../entries/read-entry';
import { serverOf } from '../search/server-view';
import { unwritableAmong } from './own-account';

const TITLES: Record<AccountAction, string> = {
  enable: 'Enable',
  disable: 'Disable',
  unlock: 'Unlock',
  requireChange: 'Require a password change of',
  waiveChange: 'Stop requiring a password change of',
};

const PLAIN_CAUSES: Record<Bar['kind'], string> = {
  disabled: 'It is disabled.',
  locked: 'It is locked.',
  expired: 'It has expired.',
};

export interface Account {
  status: AccountStatus;
  /** What the directory server itself acts on. */
  own?: AccountState;
  /** What other systems read from the entry. */
  others: AccountState[];
  bars: Bar[];
}

export async function readAccount(session: Session, dn: string): Promise<Account | undefined> {
  const { accounts } = session.dialect;
  const models = [accounts.model(session.info), ...accounts.otherModels];
  const attributes = [...new Set(models.flatMap((model) => model?.attributes ?? []))];
  const entry = await readEntry(session, dn, attributes);
  const [own, ...rest] = await Promise.all(models.map((model) => model?.read(entry, serverOf(session))));
  const others = rest.filter((state) => state !== undefined);
  const states = own ? [own, ...others] : others;
  if (states.length === 0) return undefined;
  const bars = states.flatMap((state) => state.bars);
  const has = (kind: Bar['kind'], among = bars): boolean => among.some((bar) => bar.kind === kind);
  const causes = bars.flatMap(({ cause }) => cause ?? []);
  const status: AccountStatus = {
    ...states[0]?.facts,
    accountExpires: states.map(({ facts }) => facts.accountExpires).find((moment) => moment !== undefined),
    mustChange: states.some(({ facts }) => facts.mustChange),
    disabled: has('disabled'),
    locked: has('locked'),
    ...(has('expired') && { expired: true }),
    ...(has('disabled') && !states.every((state) => has('disabled', state.bars)) && { partlyDisabled: true }),
    ...(causes.length > 0 && { causes }),
  };
  return { status, own, others, bars };
}

export function warningsOf(warnings: AccountChange['warnings'] = []): string[] {
  return warnings.filter((warning) => typeof warning === 'string');
}

const causeOf = ({ cause, kind }: Bar): string => cause ?? PLAIN_CAUSES[kind];
const nameOf = ({ attribute }: ModificationItem): string => attribute.description;

function joined(changes: AccountChange[]): AccountChange {
  const all = changes.flatMap(({ modifications }) => modifications);
  const isOverwritten = (item: ModificationItem, index: number): boolean =>
    all.slice(index + 1).some((later) => later.operation === 'replace' && nameOf(later) === nameOf(item));
  return {
    modifications: all.filter((item, index) => !isOverwritten(item, index)),
    warnings: changes.flatMap(({ warnings = [] }) => warnings),
    undoLimits: changes.flatMap(({ undoLimits = [] }) => undoLimits),
  };
}

/** Enable takes away all that keeps the account out, and Unlock only the locks. */
const barsFor = ({ bars }: Account, action: AccountAction): Bar[] =>
  bars.filter(({ kind }) => action === 'enable' || kind === 'locked');

/** The server's own change is always tried. Those for other systems are left out, and named, where they would be refused. */
async function withOthers(
  session: Session,
  dn: string,
  own: AccountChange[],
  others: AccountChange[],
): Promise<AccountChange> {
  const barred = await unwritableAmong(session, dn, joined(others).modifications.map(nameOf));
  const allowed = others.filter(({ modifications }) => !modifications.some((item) => barred.includes(nameOf(item))));
  if (own.length + allowed.length === 0 && barred.length > 0)
    throw inputError(`You may not change ${barred.join(', ')}.`, 'Bind as someone with the right to do it.');
  const note =
    barred.length > 0 && `You may not change ${barred.join(', ')}, so for the systems that read that, nothing changes.`;
  return joined([...own, ...allowed, { modifications: [], warnings: [note] }]);
}

async function lifting(session: Session, dn: string, account: Account, action: AccountAction): Promise<AccountChange> {
  const bars = barsFor(account, action);
  const firm = bars.filter(({ lift }) => !lift);
  const stopping = firm.find(({ kind }) => action === 'unlock' || kind !== 'locked');
  if (stopping)
    throw inputError(`Larch cannot ${action} this account. ${firm.map(causeOf).join(' ')}`, stopping.advice);
  const changesOf = (states: (AccountState | undefined)[]): AccountChange[] =>
    states
      .flatMap((state) => state?.bars ?? [])
      .filter((bar) => bars.includes(bar) && bar.lift)
      .map(({ lift = [], cause, warning, undoLimits }) => ({
        modifications: lift,
        warnings: [cause && `${cause} The change below lifts that.`, warning],
        undoLimits,
      }));
  const change = await withOthers(session, dn, changesOf([account.own]), changesOf(account.others));
  const staying = account.bars.filter((bar) => !bars.includes(bar) || !bar.lift);
  const note = staying.length > 0 && `The account will still be kept out. ${staying.map(causeOf).join(' ')}`;
  return joined([change, { modifications: [], warnings: [note] }]);
}

/** `always`: also where the account is marked already, since the request before this one clears the mark. */
export async function marking(
  session: Session,
  dn: string,
  { own, others }: Account,
  action: keyof AccountState['changes'],
  always = false,
): Promise<AccountChange> {
  const isDue = ({ bars, facts }: AccountState): boolean =>
    action === 'disable'
      ? !bars.some(({ kind }) => kind === 'disabled')
      : facts.mustChange === (action === 'waiveChange');
  const changesOf = (states: AccountState[]): AccountChange[] =>
    states.filter((state) => always || isDue(state)).map(({ changes }) => changes[action]);
  const change = await withOthers(session, dn, changesOf(own ? [own] : []), changesOf(others));
  const note =
    !own &&
    action !== 'waiveChange' &&
    'This holds for the systems that read these attributes. The server has no password policy, so a bind still works.';
  return joined([change, { modifications: [], warnings: [note] }]);
}

/** A role or a Class of Service can outweigh what is stored, and may show only once that is gone. */
async function shortfallOf(session: Session, dn: string, action: AccountAction): Promise<Failure | undefined> {
  const account = await readAccount(session, dn);
  if (!account || action === 'requireChange' || action === 'waiveChange') return undefined;
  if (action === 'disable') {
    const isDisabled = (account.own ?? account).bars.some(({ kind }) => kind === 'disabled');
    const advice = 'A role or a Class of Service may override the stored value.';
    return isDisabled
      ? undefined
      : inputError('The change is stored, but the account is still enabled.', advice).failure;
  }
  const left = barsFor(account, action);
  if (left.length === 0) return undefined;
  const message = `The change is stored, but the account is still kept out. ${left.map(causeOf).join(' ')}`;
  return inputError(message, left[0]?.advice).failure;
}

export async function planAccountAction(session: Session, dn: string, action: AccountAction): Promise<ChangePlan> {
  const account = await readAccount(session, dn);
  if (!account) throw inputError(`The server keeps no account state for ${dn}.`);
  const { disabled, expired, locked, mustChange, partlyDisabled } = account.status;
  const possible = {
    enable: disabled || expired,
    disable: !disabled || partlyDisabled,
    unlock: locked,
    requireChange: !mustChange,
    waiveChange: mustChange,
  };
  if (!possible[action])
    throw inputError('The account is in that state already.', 'Someone may have changed it meanwhile.');
  const { modifications, warnings, undoLimits } = await (action === 'enable' || action === 'unlock'
    ? lifting(session, dn, account, action)
    : marking(session, dn, account, action));
  return {
    title: `${TITLES[action]} ${splitDn(dn).rdn}`,
    records: [{ type: 'modify', dn, modifications }],
    warnings: warningsOf(warnings),
    undoLimits,
    verify: () => shortfallOf(session, dn, action),
  };
}
