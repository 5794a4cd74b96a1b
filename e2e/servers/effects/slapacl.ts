import { runProgram } from '../support';

/**
 * What slapd's stored rules let `who` do to attributes of an entry, as `{ mail: '=rscxd' }`. An empty `who` is
 * anonymous. `entry` and `children` count as attributes. `options`: more for slapacl, such as `-o ssf=128`.
 */
export async function slapacl(server, who, dn, attributes, options = []) {
  const args = ['-T', 'acl', '-F', `${server.folder}/config`, ...(who ? ['-D', who] : []), '-b', dn, ...options];
  const { status, stderr } = await runProgram('slapd', [...args, ...attributes]);
  const rights = [...stderr.matchAll(/^\S+: \w*\(?(=\w+)\)?$/gm)].map((match) => match[1]);
  if (status !== 0 || rights.length !== attributes.length) throw new Error(`slapacl ended with ${status}: ${stderr}`);
  return Object.fromEntries(attributes.map((name, index) => [name, rights[index]]));
}
