import { parseToolOutput } from '../ldap-tools';
import { PASSWORD } from '../support';

/** OpenLDAP's tools end with the result code, or with 255 where no server gave one. */
function resultCode({ status, stderr }) {
  if (status === null || status > 123) throw new Error(`The server gave no result: ${stderr}`);
  return status;
}

/** The result code of a bind: 0 if this name and password open the account. */
export async function bindResult(server, name, password = PASSWORD) {
  return resultCode(await server.as(name, password).run('ldapsearch', ['-b', '', '-s', 'base', '1.1']));
}

/** The result code of ldapmodify, which stops at the first refusal. A record without a changetype is an add. */
export async function writeResult(account, ldif, options = []) {
  return resultCode(await account.run('ldapmodify', ['-a', ...options], ldif));
}

/** How many entries a search gives before it ends, and its result code: 4 at a size limit. */
export async function searchResult(account, base, { scope = 'sub', filter = '(objectClass=*)', pageSize = 0 } = {}) {
  const paging = pageSize ? ['-E', `pr=${pageSize}/noprompt`] : [];
  const answer = await account.run('ldapsearch', ['-LLL', ...paging, '-b', base, '-s', scope, filter, '1.1']);
  return { count: parseToolOutput(answer.stdout).length, code: resultCode(answer) };
}
