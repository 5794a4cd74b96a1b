import { deleteLdif, entryLdif, modifyLdif } from '../servers/sample-data';

const dnOf = ({ type, name, parent, dn }) => dn ?? `${type}=${name},${dnOf(parent)}`;
const isWithin = (node, top) => node === top || (!!node.parent && isWithin(node.parent, top));

function moddnLdif(dn, newRdn, newSuperior) {
  const superior = newSuperior ? `newsuperior: ${newSuperior}\n` : '';
  return `${entryLdif(dn, {}).trimEnd()}\nchangetype: modrdn\nnewrdn: ${newRdn}\ndeleteoldrdn: 1\n${superior}\n`;
}

/**
 * A small company below a unit of its own, and a file of changes to it, both drawn with `random`. It follows names but
 * not links, so a few records are refused, as in a file that a person wrote.
 */
export function randomPlan(family, label, random) {
  const pick = (items) => items[random(items.length || 1)];
  const top = { kind: 'unit', dn: family.unitDn(label) };
  let nodes = [];
  let count = 0;
  const freed = [];
  const carried = new Set();
  const of = (...kinds) => nodes.filter(({ kind }) => kinds.includes(kind));
  const typeOf = (dn) => dn.slice(0, dn.indexOf('='));
  const TYPES = {
    unit: typeOf(family.unitDn('x')),
    person: typeOf(family.personDn('x')),
    group: typeOf(family.groupDn('x')),
  };

  /** Now and then a name that was in use before. */
  function nameFor(kind) {
    const index = random(3) === 0 ? freed.findIndex((node) => node.kind === kind) : -1;
    return index < 0 ? `${label}${kind[0]}${++count}` : freed.splice(index, 1)[0].name;
  }

  function add(kind) {
    const parent = pick([top, ...of('unit')]);
    const node = { kind, type: TYPES[kind], name: nameFor(kind), parent, members: [] };
    node.names = [node.name];
    const [someone, other] = [pick(of('person')), pick(of('person', 'group'))];
    let ldif = family.unitLdif(node.name, dnOf(parent));
    if (kind === 'person') {
      const attributes = { title: 'First', mail: `${label}.${++count}@example.test` };
      if (someone && random(3)) attributes.manager = dnOf(someone);
      if (other && random(3) === 0) attributes.seeAlso = dnOf(other);
      ldif = family.personLdif(node.name, attributes, dnOf(parent));
    }
    if (kind === 'group') {
      node.members = [...new Set([someone, other, pick(of('person'))])].slice(0, 1 + random(3)).filter(Boolean);
      if (node.members.length === 0) return [];
      ldif = family.groupLdif(node.name, node.members.map(dnOf), dnOf(parent));
    }
    nodes.push(node);
    return [ldif];
  }

  function remove(node) {
    const going = nodes.filter((other) => isWithin(other, node));
    const depth = (one) => dnOf(one).split(',').length;
    nodes = nodes.filter((other) => !going.includes(other));
    for (const group of nodes) group.members = group.members.filter((member) => !going.includes(member));
    freed.push(...going.filter(({ names }) => names.length === 1));
    return going.sort((a, b) => depth(b) - depth(a)).map((one) => deleteLdif(dnOf(one)));
  }

  function move(node, parent, name) {
    if (isWithin(parent, node) || (parent === node.parent && name === node.name)) return [];
    const ldif = moddnLdif(dnOf(node), `${node.type}=${name}`, parent === node.parent ? undefined : dnOf(parent));
    if (name !== node.name) node.names.push(name);
    Object.assign(node, { parent, name });
    for (const group of of('group')) if (group !== node && isWithin(group, node)) carried.add(group);
    return [ldif];
  }

  function changeMembers(group, operation) {
    const others = of('person', 'group').filter(
      (node) => node.kind === 'person' || nodes.indexOf(node) < nodes.indexOf(group),
    );
    const member = pick(
      operation === 'delete' ? group.members : others.filter((node) => !group.members.includes(node)),
    );
    if (!member || (operation === 'delete' && group.members.length === 1)) return [];
    const staying = operation === 'replace' ? [] : group.members.filter((node) => node !== member);
    group.members = operation === 'delete' ? staying : [...staying, member];
    return [modifyLdif(dnOf(group), operation, 'member', dnOf(member))];
  }

  const on = (kinds, change) => () => (of(...kinds).length > 0 ? change(pick(of(...kinds))) : []);
  const ANY = ['unit', 'person', 'group'];
  const CHANGES = [
    () => add('person'),
    () => add(pick(['group', 'unit'])),
    on(['person'], (node) => [modifyLdif(dnOf(node), 'replace', pick(['title', 'description']), `Text ${++count}`)]),
    on(['person'], (node) => [modifyLdif(dnOf(node), 'replace', 'manager', random(4) ? dnOf(pick(of('person'))) : [])]),
    on(['person'], (node) => [modifyLdif(dnOf(node), 'replace', 'seeAlso', dnOf(pick(nodes)))]),
    on(['group'], (node) => changeMembers(node, 'add')),
    on(['group'], (node) => changeMembers(node, pick(['add', 'delete', 'delete', 'replace']))),
    on(['person'], remove),
    on(ANY, remove),
    on(ANY, (node) => move(node, node.parent, `${label}${node.kind[0]}${++count}`)),
    on(ANY, (node) => move(node, pick([top, ...of('unit')]), node.name)),
    on(['unit'], (node) => move(node, pick([top, ...of('unit')]), `${label}u${++count}`)),
  ];

  const kinds = 'unit unit unit person person person person person person group group group'.split(' ');
  const setup = family.unitLdif(label) + kinds.flatMap(add).join('');
  const records = Array.from({ length: 4 + random(8) }, () => pick(CHANGES)()).flat();
  // The names that each group has had which moved with an entry above it.
  const carriedGroups = [...carried].flatMap(({ type, names }) => names.map((name) => `${type}=${name}`));
  return { top: top.dn, setup, records, carriedGroups };
}
