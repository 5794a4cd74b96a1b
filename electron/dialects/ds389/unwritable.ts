import { toBytes } from '../../../shared/model/bytes';
import { unlessRefused } from '../../../shared/model/failure';
import type { AccountDialect } from '../interface/accounts';
import { firstText } from '../standard/values';

const GET_EFFECTIVE_RIGHTS = '1.3.6.1.4.1.42.2.27.9.5.2';

/** The server answers as in `cn:rscwo, sn:rsc`, where `w` is the right to add a value and `o` to delete one. */
export const unwritable: AccountDialect['unwritable'] = async (server, dn, attributes, actor) => {
  if (actor === undefined) return [];
  const control = { oid: GET_EFFECTIVE_RIGHTS, critical: false, value: toBytes(`dn:${actor}`) };
  const entry = await server.read(dn, attributes, [control]).catch(unlessRefused);
  const listed = (firstText(entry, 'attributeLevelRights') ?? '').split(/,\s*/).map((item) => item.split(':'));
  const rights = new Map(listed.map(([name = '', letters = '']) => [name.toLowerCase(), letters]));
  return attributes.filter((name) => rights.get(name.toLowerCase())?.includes('w') === false);
};
