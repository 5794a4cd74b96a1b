import { authorizationId } from '../../../shared/model/authorization-id';
import { type SerializedEntry, textsOf } from '../../../shared/model/entry';
import { inputError, LarchError, toFailure } from '../../../shared/model/failure';
import type { Control } from '../../../shared/model/modification';
import { ControlOid } from '../../../shared/model/oids';
import type { Profile } from '../../../shared/model/profile';
import { readBindRefusal } from '../../dialects/any-family';
import { simpleBind } from '../../ldap/bind';
import { ASK_PASSWORD_POLICY, type PolicyReport, policyReport } from '../../ldap/bind-outcome';
import type { LdapConnection } from '../../ldap/connection';
import { saslBind } from '../../ldap/sasl';
import { searchBase } from '../../ldap/search';
import type { SecretValue } from '../trust/secret';

/** RFC 4370 requires it to be critical, so that nothing runs under the wrong name. */
function proxiedAuthorization(actAs: string): Control {
  return { oid: ControlOid.proxiedAuthorization, critical: true, value: Buffer.from(authorizationId(actAs)) };
}

async function actAs(connection: LdapConnection, identity: string, signal?: AbortSignal): Promise<void> {
  const message = `The server does not let you act as ${identity}.`;
  const readRoot = (): Promise<SerializedEntry | undefined> =>
    searchBase(connection, '', { attributes: ['supportedControl'] }, { signal });
  const root = await readRoot().catch(() => undefined);
  const offered = root ? textsOf(root, 'supportedControl') : [];
  if (offered.length > 0 && !offered.includes(ControlOid.proxiedAuthorization))
    throw inputError(message, 'It does not offer proxied authorization.');
  connection.standingControls = [proxiedAuthorization(identity)];
  await readRoot().catch((error) => {
    const failure = toFailure(error);
    if (failure.kind !== 'result') throw error;
    throw new LarchError({
      ...failure,
      message,
      advice: 'Check that identity, and the proxy rights of the bind name.',
    });
  });
}

/** Binds in the profile's way, and takes on the identity that it acts as. */
export async function authenticate(
  connection: LdapConnection,
  profile: Profile,
  password: SecretValue,
  signal?: AbortSignal,
): Promise<PolicyReport> {
  const { mechanism = 'simple', bindName } = profile;
  const options = { signal, controls: bindName ? [ASK_PASSWORD_POLICY] : [] };
  const result = await (mechanism === 'simple'
    ? simpleBind(connection, bindName, password, options)
    : saslBind(connection, mechanism, bindName, password, options)
  ).catch((error) => {
    const failure = toFailure(error);
    const words = readBindRefusal(failure, bindName);
    throw words ? new LarchError({ ...failure, message: words.message, advice: words.advice }) : error;
  });
  if (profile.actAs) await actAs(connection, profile.actAs, signal);
  return policyReport(result);
}
