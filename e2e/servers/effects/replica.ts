import { parseToolOutput } from '../ldap-tools';
import { SUFFIX } from '../openldap';
import { waitUntil } from '../support';

/** None while the server is still empty. */
async function contextCsns(server) {
  const { stdout } = await server.run('ldapsearch', ['-LLL', '-b', SUFFIX, '-s', 'base', 'contextCSN']);
  return (parseToolOutput(stdout)[0]?.attributes.contextCSN ?? []).map(String);
}

/** A CSN is TIME#COUNT#SERVER#MODIFICATION, and sorts as text. */
const serverOf = (csn) => csn.split('#')[2];

/** Waits until an OpenLDAP replica has every change that `provider` has now. */
export async function waitForReplica(provider, replica, limitMs = undefined) {
  const wanted = await contextCsns(provider);
  if (wanted.length === 0) throw new Error(`${provider.url} has no contextCSN, so it is no provider`);
  const hasAll = async () => {
    const held = await contextCsns(replica);
    return wanted.every((csn) => held.some((own) => serverOf(own) === serverOf(csn) && own >= csn));
  };
  await waitUntil(`${replica.url} has reached ${wanted.join(' and ')}`, hasAll, limitMs);
}
