import { LARGE_ATTRIBUTE } from '../../../shared/ipc/limits';
import type { Template } from '../../../shared/ipc/operations';
import type { Attribute } from '../../../shared/model/attribute';
import { detached } from '../../../shared/model/bytes';
import { Entry } from '../../../shared/model/entry';
import { entryTraits } from '../../../shared/model/entry-kind';
import { classesOf } from '../../../shared/model/naming';
import type { Session } from '../../connections/sessions/session';
import { passwordOptions } from '../accounts/set-password';
import { asStored, readEntry } from '../entries/read-entry';
import { readDirectGroups } from '../groups/memberships';

/** A referral's `ref` is operational, and yet all there is to it. The policy goes with the kind of account. */
const OPERATIONAL = ['ref', 'pwdPolicySubentry'];

/** What a new entry like this one starts with. */
export async function readTemplate(session: Session, dn: string): Promise<Template> {
  const [read, schema, { dns: groups, failure }] = await Promise.all([
    readEntry(session, dn, ['*', ...OPERATIONAL], undefined, asStored(session)),
    session.schema(),
    readDirectGroups(session, dn),
  ]);
  const model = Entry.from(read, schema);
  const attributes = model.attributes.filter(
    ({ info }) =>
      !info.secret && (info.role === 'user' || (info.role === 'administered' && OPERATIONAL.includes(info.name))),
  );
  const fits = ({ size }: Attribute): boolean => size <= LARGE_ATTRIBUTE;
  const password = passwordOptions(session).byServer === 'unicodePwd' ? 'unicodePwd' : 'userPassword';
  return {
    attributes: attributes
      .filter(fits)
      .map(({ description, values }) => ({ description, values: values.map(detached) })),
    leftOut: attributes.filter((attribute) => !fits(attribute)).map(({ description }) => description),
    groups,
    groupsFailure: failure,
    password: entryTraits(classesOf(model)).account ? password : undefined,
  };
}
