import { toBytes } from '../../../shared/model/bytes';
import { valuesOf } from '../../../shared/model/entry';
import { describeFailure, unlessRefused } from '../../../shared/model/failure';
import { type ChangeRecord, type Control, hasControl, modification } from '../../../shared/model/modification';
import { ControlOid } from '../../../shared/model/oids';
import { ResultCode } from '../../../shared/model/result-codes';
import type { AttributeInfo } from '../../../shared/schema/attribute-info';
import type { RestoreDialect } from '../interface/restore';
import type { Server } from '../interface/server';
import type { Add } from '../interface/writes';
import { isConfigDn } from '../settings';
import { standardRestore } from '../standard/restore';
import { names } from '../standard/values';

// draft-zeilenga-ldap-relax: with "manage" access, an add may give what the server otherwise makes.

const RELAX: Control = { oid: ControlOid.relax, critical: true };

/** Not entryCSN: a replica must see the add as news. */
const KEPT = names('entryUUID creatorsName createTimestamp pwdChangedTime pwdHistory pwdFailureTime pwdGraceUseTime');
/** Not even Relax Rules let this be given. */
const LAST_BIND = 'pwdLastSuccess';

const NO_SUCH_UUID = '00000000-0000-4000-8000-000000000000';

const keepsIdentity = (record: ChangeRecord): boolean => record.type === 'add' && hasControl(record, RELAX.oid);

/** A database's root DN alone may act as any name in it, even one that does not exist. */
export async function isRootDn(server: Server, dn: string): Promise<boolean> {
  const asNobody = {
    oid: ControlOid.proxiedAuthorization,
    critical: true,
    value: toBytes(`dn:cn=${NO_SUCH_UUID},${dn}`),
  };
  return !!(await server.read('', ['1.1'], [asNobody]).catch(unlessRefused));
}

/** Access is checked before the value is looked for. */
async function mayRelax(server: Server, dn: string): Promise<boolean> {
  const modifications = [modification('delete', 'entryUUID', [toBytes(NO_SUCH_UUID)])];
  const answer = await server.rehearse({ type: 'modify', dn, modifications, controls: [RELAX] });
  return answer?.code === ResultCode.noSuchAttribute;
}

/** A password policy that insists on checking quality takes a hash only from those who manage the password. */
async function withoutRefusedHash(server: Server, content: Add): Promise<Add> {
  if (valuesOf(content, 'userPassword').length === 0) return content;
  const asked = content.attributes.filter(({ description }) =>
    /^(objectClass|userPassword|pwdPolicySubentry)$/i.test(description),
  );
  const answer = await server.rehearse({ type: 'add', dn: content.dn, attributes: asked });
  if (answer?.code !== ResultCode.constraintViolation || !/fails quality checking/.test(describeFailure(answer)))
    return content;
  return {
    ...content,
    attributes: content.attributes.filter(({ description }) => !/^userPassword$/i.test(description)),
  };
}

export const openLdapRestore: RestoreDialect = {
  ...standardRestore,
  attributes: [...KEPT, LAST_BIND],
  async standing(server, dn) {
    if (isConfigDn(dn)) return { keepsIdentity: false, readsAll: true };
    const manages = (await isRootDn(server, dn)) || (await mayRelax(server, dn));
    return { keepsIdentity: manages, readsAll: manages };
  },
  async inverseOfDelete(server, content, entry, standing) {
    if (!standing.readsAll) return [await withoutRefusedHash(server, content)];
    if (!standing.keepsIdentity || !entry.get('entryUUID')) return [content];
    const kept = KEPT.map((description) => ({ description, values: [...(entry.get(description)?.values ?? [])] }));
    const attributes = [...content.attributes, ...kept.filter(({ values }) => values.length > 0)];
    return [{ ...content, attributes, controls: [RELAX] }];
  },
  losses(entries, standing) {
    const anyHas = (name: string): boolean => entries.some((entry) => entry.get(name));
    return [
      ...(standing.keepsIdentity ? [] : standardRestore.losses(entries, standing)),
      ...(!standing.readsAll && anyHas('userPassword')
        ? ['userPassword, if a password policy refuses its hash from this account.']
        : []),
      ...(anyHas(LAST_BIND) ? [`${LAST_BIND}, the time of the last bind.`] : []),
    ];
  },
  isStillPossible: async (_, __, standing) => standing.keepsIdentity,
  keepsIdentity,
  // The unique and constraint overlays stand aside for Relax Rules.
  async bypassedRefusal(server, record) {
    if (record.type !== 'add' || !keepsIdentity(record)) return undefined;
    const schema = await server.schema();
    const isChecked = ({ role, secret }: AttributeInfo): boolean => role === 'user' && !secret;
    const attributes = record.attributes.filter(({ description }) => isChecked(schema.describe(description)));
    const answer = await server.rehearse({ type: 'add', dn: record.dn, attributes });
    return answer?.code === ResultCode.constraintViolation ? answer : undefined;
  },
};
