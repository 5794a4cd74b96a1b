import { toText } from '../../../shared/model/bytes';
import { textsOf } from '../../../shared/model/entry';
import { unlessRefused } from '../../../shared/model/failure';
import type { LinkDialect } from '../interface/links';
import { standardLinks } from '../standard/links';

const PLUGIN = 'cn=referential integrity postoperation,cn=plugins,cn=config';
const [ENABLED, MENDED] = ['nsslapd-pluginEnabled', 'referint-membership-attr'];

export const ds389Links: LinkDialect = {
  ...standardLinks,
  async upkeep(server) {
    const plugin = await server.read(PLUGIN, [ENABLED, MENDED]).catch(unlessRefused);
    const [state] = plugin ? textsOf(plugin, ENABLED) : [];
    if (!plugin || !state) return () => undefined;
    const mended = state === 'on' ? textsOf(plugin, MENDED).map((name) => name.toLowerCase()) : [];
    return ({ typeKey }) => mended.includes(typeKey);
  },
  losesMovedGroups: () => true,
  companionsOf: (entry) => entry.get('mepManagedEntry')?.values.map(toText) ?? [],
};
