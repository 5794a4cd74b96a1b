import { waitForReplica } from '../effects/replica';
import { ADMIN, record, SUFFIX } from '../openldap';
import { PASSWORD } from '../support';
import { REPLICATOR } from './openldap-config';

const CHAIN = 'olcOverlay={0}chain,olcDatabase={-1}frontend,cn=config';

export const SYNCPROV = { syncprov: ['objectClass: olcSyncProvConfig'] };

/** A value for olcSyncrepl. With `everySeconds` (under 60) it polls, and so lags; without, changes are pushed. */
export function syncrepl(rid, providerUrl, everySeconds = 0) {
  const type = everySeconds ? `refreshOnly interval=00:00:00:${everySeconds}` : 'refreshAndPersist';
  const bind = `bindmethod=simple binddn="${REPLICATOR}" credentials=${PASSWORD}`;
  return `rid=${rid} provider=${providerUrl} searchbase="${SUFFIX}" type=${type} retry="1 +" ${bind}`;
}

/** What a read-only copy has beyond its provider's settings. */
export const consumerOf = (provider, { everySeconds = 0 }) => ({
  modules: ['back_ldap'],
  database: [`olcSyncrepl: ${syncrepl('001', provider.url, everySeconds)}`, `olcUpdateRef: ${provider.url}`],
});

/** Makes a consumer hand each write to the provider, in the name of whoever sent it. */
export const chain = (consumer, provider) =>
  consumer.config.add(
    record(`dn: ${CHAIN}`, 'objectClass: olcChainConfig', 'olcChainReturnError: TRUE') +
      record(
        [`dn: olcDatabase={0}ldap,${CHAIN}`, 'objectClass: olcLDAPConfig', 'objectClass: olcChainDatabase'],
        `olcDbURI: ${provider.url}`,
        `olcDbIDAssertBind: bindmethod=simple binddn="${ADMIN}" credentials=${PASSWORD} mode=self`,
      ),
  );

export const secondProviderOf = (first) => ({
  serverId: 2,
  overlays: SYNCPROV,
  database: [`olcSyncrepl: ${syncrepl('001', first.url)}`, 'olcMultiProvider: TRUE'],
});

/** Closes the circle, once the second provider holds the account that the first will bind with. */
export async function replicateBack(first, second) {
  await waitForReplica(first, second);
  await first.config.modify(
    record(
      ['dn: olcDatabase={1}mdb,cn=config', 'changetype: modify'],
      ['add: olcSyncrepl', `olcSyncrepl: ${syncrepl('002', second.url)}`, '-'],
      ['add: olcMultiProvider', 'olcMultiProvider: TRUE'],
    ),
  );
}
