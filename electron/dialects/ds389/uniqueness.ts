import { batchesOf } from '../../../shared/model/batches';
import { toText } from '../../../shared/model/bytes';
import { isWithin } from '../../../shared/model/dn-path';
import { type SerializedEntry, textsOf, valuesOf } from '../../../shared/model/entry';
import { equalTo, type Filter } from '../../../shared/model/filter';
import type { Obstacle } from '../interface/obstacles';
import type { Server } from '../interface/server';
import type { Add } from '../interface/writes';
import { valueTaken } from '../standard/obstacles';
import { firstText } from '../standard/values';

const VALUES_PER_SEARCH = 100;

const ENABLED: Filter = {
  type: 'and',
  filters: [equalTo('nsslapd-pluginInitfunc', 'NSUniqueAttr_Init'), equalTo('nsslapd-pluginEnabled', 'on')],
};

/** The values of the adds in these subtrees that an entry there has, or that an earlier add brings. */
async function clashes(
  server: Server,
  plugin: SerializedEntry,
  subtrees: string[],
  adds: readonly Add[],
  signal?: AbortSignal,
): Promise<Obstacle[]> {
  const schema = await server.schema();
  const names = textsOf(plugin, 'uniqueness-attribute-name');
  const excluded = textsOf(plugin, 'uniqueness-exclude-subtrees');
  const counts = ({ dn }: SerializedEntry): boolean =>
    subtrees.some((top) => isWithin(dn, top)) && !excluded.some((top) => isWithin(dn, top));
  const valuesIn = (entry: SerializedEntry): { name: string; value: Uint8Array; key: string }[] =>
    (counts(entry) ? names : []).flatMap((name) =>
      valuesOf(entry, name).map((value) => ({ name, value, key: schema.describe(name).matchKey(value) })),
    );
  const taken = new Set<string>();
  for (const batch of batchesOf(adds.flatMap(valuesIn), VALUES_PER_SEARCH)) {
    const filters = batch.flatMap(({ value }) => names.map((name) => equalTo(name, value)));
    for (const base of subtrees) {
      const { entries } = await server.search({ base, filter: { type: 'or', filters }, attributes: names }, signal);
      for (const { key } of entries.flatMap(valuesIn)) taken.add(key);
    }
  }
  return adds.flatMap((add, index) => {
    const values = valuesIn(add);
    const clash = values.find(({ key }) => taken.has(key));
    for (const { key } of values) taken.add(key);
    return clash ? valueTaken(index, `${clash.name}: ${toText(clash.value)}`) : [];
  });
}

/** What the Attribute Uniqueness plug-ins will refuse, for an account that may read their settings. */
export async function takenValues(server: Server, adds: readonly Add[], signal?: AbortSignal): Promise<Obstacle[]> {
  const query = { base: 'cn=plugins,cn=config', filter: ENABLED, attributes: ['*'] };
  const found: Obstacle[][] = [];
  for (const plugin of (await server.search(query, signal)).entries) {
    const subtrees = textsOf(plugin, 'uniqueness-subtrees');
    const isAcross = firstText(plugin, 'uniqueness-across-all-subtrees') === 'on';
    for (const together of isAcross ? [subtrees] : subtrees.map((top) => [top]))
      found.push(await clashes(server, plugin, together, adds, signal));
  }
  return found.flat();
}
