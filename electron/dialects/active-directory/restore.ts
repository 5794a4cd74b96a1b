import { toBytes, toText } from '../../../shared/model/bytes';
import { type SerializedAttribute, type SerializedEntry, textsOf, valuesOf } from '../../../shared/model/entry';
import { unlessRefused } from '../../../shared/model/failure';
import { namesByDn } from '../../../shared/model/links';
import { type ChangeRecord, hasControl, type ModificationItem } from '../../../shared/model/modification';
import { namingValues } from '../../../shared/model/naming';
import { isSetByPeople } from '../../../shared/schema/role';
import type { Schema } from '../../../shared/schema/schema';
import { AccountControl } from '../../../shared/values/ad-flags';
import { formatGuid } from '../../../shared/values/guid';
import type { RestoreDialect, Standing } from '../interface/restore';
import type { Server } from '../interface/server';
import type { Add } from '../interface/writes';
import { setTo, vendorText } from '../standard/values';
import { partitionOf } from './partitions';
import { primaryGroupSteps } from './primary-group';
import { deletedObjectsOf, reanimatedDn, reanimation, SHOW_DELETED, tombstoneDn } from './tombstones';

const RECYCLE_BIN = /^CN=Recycle Bin Feature,/i;

/** Marks an add whose object is kept whole. It is never sent. */
const IS_WHOLE = 'isRecycled';

/** Given with the add, never changed, and dropped from a tombstone. */
const GIVEN_ONCE = ['msDS-ManagedPasswordInterval'];

/** A tombstone keeps these, and they cannot be written. */
const RETAINED = /^(objectClass|sAMAccountName|groupType|name)$/i;

/** An account or a group gets these when it is reanimated. */
const APPEARING = ['adminCount', 'operatorCount'];

const isAccount = (entry: Pick<SerializedEntry, 'attributes'>): boolean =>
  valuesOf(entry, 'userAccountControl').length > 0;
const keepsIdentity = (record: ChangeRecord): boolean => record.type === 'add' && hasControl(record, SHOW_DELETED.oid);
const isWhole = (add: Add): boolean => valuesOf(add, IS_WHOLE).length > 0;
const tombstoneOf = (add: Add): string | undefined =>
  keepsIdentity(add) ? textsOf(add, 'distinguishedName')[0] : undefined;

/** An enabled account without a password would be open to whoever sets one first, or to anyone. */
function disabled(add: Add): Add {
  const attributes = add.attributes.map(({ description, values }) => ({
    description,
    values: /^userAccountControl$/i.test(description)
      ? values.map((value) => toBytes(String(Number(toText(value)) | AccountControl.disabled)))
      : values,
  }));
  return { ...add, attributes };
}

async function standing(server: Server, dn: string): Promise<Standing> {
  const [context, rootDse] = await Promise.all([
    partitionOf(server, dn),
    server.read('', ['configurationNamingContext', 'vendorName']).catch(unlessRefused),
  ]);
  const [configuration] = rootDse ? textsOf(rootDse, 'configurationNamingContext') : [];
  const [container, partitions] = await Promise.all([
    server.read(deletedObjectsOf(context), ['cn'], [SHOW_DELETED]).catch(unlessRefused),
    server.read(`CN=Partitions,${configuration}`, ['msDS-EnabledFeature']).catch(unlessRefused),
  ]);
  // Only administrators are shown what is deleted.
  const isAdministrator = !!container?.attributes.length;
  const hasBin = !!partitions && textsOf(partitions, 'msDS-EnabledFeature').some((name) => RECYCLE_BIN.test(name));
  // Samba can switch the Recycle Bin on, and then refuses to bring an account back.
  const isStuck = hasBin && !!rootDse && /^Samba/.test(vendorText(rootDse));
  const keepsIdentity = isAdministrator && !isStuck;
  return { keepsIdentity, readsAll: isAdministrator, keepsWhole: keepsIdentity && hasBin };
}

function steps(given: Add, schema: Schema): { first: ChangeRecord; later: ChangeRecord[] } {
  const add = isWhole(given) ? given : disabled(given);
  const tombstone = tombstoneOf(add);
  if (!tombstone) return { first: add, later: [] };
  const naming = namingValues(add.dn).map(({ type }) => schema.describe(type).key);
  const written = add.attributes.filter(({ description }) => {
    const info = schema.describe(description);
    const isGiven = isSetByPeople(info) || GIVEN_ONCE.includes(description);
    return isGiven && !RETAINED.test(description) && !naming.includes(info.key);
  });
  const { must } = schema.attributesOf(textsOf(add, 'objectClass'));
  const isLink = ({ description }: SerializedAttribute): boolean => namesByDn(schema.describe(description));
  const isRequired = ({ description }: SerializedAttribute): boolean => must.has(schema.describe(description).typeKey);
  const isPrincipal = valuesOf(add, 'sAMAccountName').length > 0;
  const unwanted = [...APPEARING.filter((name) => isPrincipal && valuesOf(add, name).length === 0), 'lastKnownParent'];
  const replace = (attribute: SerializedAttribute): ModificationItem => ({ operation: 'replace', attribute });
  const modify = (modifications: ModificationItem[]): ChangeRecord => ({ type: 'modify', dn: add.dn, modifications });
  // Samba takes no more in the reanimation than the object cannot do without.
  const rest = written.filter((attribute) => !isRequired(attribute));
  return {
    first: reanimation(tombstone, add.dn, written.filter(isRequired).map(replace)),
    later: [
      modify([...rest.filter((attribute) => !isLink(attribute)).map(replace), ...unwanted.map((name) => setTo(name))]),
      // One by one, so that a link to what has gone since costs no more than its attribute.
      ...rest.filter(isLink).map((attribute) => modify([replace(attribute)])),
    ],
  };
}

export const adRestore: RestoreDialect = {
  attributes: [],
  standing,
  async inverseOfDelete(server, content, entry, { keepsIdentity, keepsWhole }) {
    const held = (description: string): SerializedAttribute[] => {
      const values = entry.get(description)?.values;
      return values ? [{ description, values: [...values] }] : [];
    };
    const text = (description: string, value: string): SerializedAttribute => ({
      description,
      values: [toBytes(value)],
    });
    const attributes = [
      ...content.attributes.filter(({ description }) => !/^name$/i.test(description)),
      ...GIVEN_ONCE.flatMap(held),
    ];
    const tombstone = keepsIdentity && tombstoneDn(entry, await partitionOf(server, entry.dn));
    const primary = await primaryGroupSteps(server, entry);
    if (!tombstone) return [{ ...content, attributes }, ...primary];
    attributes.push(text('distinguishedName', tombstone));
    if (keepsWhole) attributes.push(text(IS_WHOLE, 'FALSE'));
    return [{ ...content, attributes, controls: [SHOW_DELETED] }, ...(keepsWhole ? [] : primary)];
  },
  losses(entries, { keepsIdentity, keepsWhole }) {
    const hasHistory = entries.some((entry) => entry.get('sIDHistory'));
    const hasAccounts = entries.some((entry) => entry.get('userAccountControl'));
    return [
      !keepsIdentity &&
        `objectGUID and objectSid${hasHistory ? ', sIDHistory' : ''}, and with them all permissions (nTSecurityDescriptor). A restored entry is a new one to the server.`,
      hasAccounts &&
        !keepsWhole &&
        'Passwords (unicodePwd, pwdLastSet). Accounts therefore come back disabled (userAccountControl).',
    ].filter((loss) => typeof loss === 'string');
  },
  async isStillPossible(server, add, standing) {
    const tombstone = standing.keepsIdentity && tombstoneOf(add);
    return !!tombstone && !!(await server.read(tombstone, ['1.1'], [SHOW_DELETED]).catch(unlessRefused));
  },
  keepsIdentity,
  steps,
  notes(adds) {
    const accounts = adds.filter((add) => isAccount(add) && !isWhole(add));
    if (accounts.length === 0) return [];
    const areNew = accounts.every(keepsIdentity) ? '' : ', and are new to the server';
    return [`Accounts come back disabled and without a password${areNew}.`];
  },
  revives: reanimatedDn,
  async isRevived(server, record) {
    const dn = reanimatedDn(record);
    const present = dn === undefined ? undefined : await server.read(dn, ['objectGUID']).catch(unlessRefused);
    const [bytes] = present ? valuesOf(present, 'objectGUID') : [];
    const guid = bytes && formatGuid(bytes);
    return !!guid && record.dn.toLowerCase().includes(guid.toLowerCase());
  },
};
