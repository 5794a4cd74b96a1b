import { PASSWORD, runProgram } from './support';
import { parseToolOutput } from './tool-output';

export { parseToolOutput };

/** OpenLDAP's client tools, bound to one server. */
export function ldapTools({ url, bindDn, password = PASSWORD, ca = undefined }) {
  const flags = ['-H', url, ...(bindDn ? ['-D', bindDn, '-w', password] : [])];
  const run = (tool, args, input = '') =>
    runProgram(tool, ['-x', ...flags, ...args], { input, env: ca ? { LDAPTLS_CACERT: ca } : {} });
  const succeed = async (tool, args, input = '') => {
    const { status, stdout, stderr } = await run(tool, args, input);
    if (status !== 0) throw new Error(`${tool} ended with ${status}: ${stderr}`);
    return stdout;
  };
  const search = async (base, { scope = 'sub', filter = '(objectClass=*)', attributes = [], options = [] } = {}) =>
    parseToolOutput(await succeed('ldapsearch', ['-LLL', ...options, '-b', base, '-s', scope, filter, ...attributes]));
  const read = async (dn, ...attributes) => (await search(dn, { scope: 'base', attributes }))[0].attributes;
  return {
    /** The same flags suit `larch`. */
    flags,
    run,
    add: (ldif) => succeed('ldapadd', ['-M'], ldif),
    modify: (ldif) => succeed('ldapmodify', [], ldif),
    search,
    /** Attribute name to Buffers. */
    read,
    texts: async (dn, name) => ((await read(dn, name))[name] ?? []).map(String),
    exists: async (dn) => (await run('ldapsearch', ['-M', '-b', dn, '-s', 'base', '1.1'])).status === 0,
    /** DN to attributes, for comparing whole trees byte for byte. */
    dump: async (base) =>
      Object.fromEntries(
        (await search(base, { options: ['-M'], attributes: ['*', 'ref'] })).map(({ dn, attributes }) => [
          dn,
          attributes,
        ]),
      ),
  };
}
