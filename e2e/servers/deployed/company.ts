/** The most entries that the help desk gets from one search, unless a test chooses another `sizeLimit`. */
export const SIZE_LIMIT = 10;
export const CONTRACTOR_COUNT = 12;

const named = (givenName, sn, more = {}) => ({ givenName, sn, displayName: `${givenName} ${sn}`, ...more });

/**
 * The made-up company that every deployed server holds, in the terms of its family. Everyone has PASSWORD.
 * `more` gives a person, by name, attributes that only this family has.
 */
export function companyLdif(family, more = {}) {
  const { personDn, groupDn, groupLdif, unitLdif, contractors, restricted, services } = family;
  const person = (name, attributes, parent = family.people) =>
    family.personLdif(name, { mail: `${name}@example.test`, ...attributes, ...more[name] }, parent);
  const manager = personDn('h.larsen');
  return [
    ...['people', 'groups', 'contractors', 'restricted', 'services'].map((name) => unitLdif(name)),
    person('h.larsen', named('Henrik', 'Larsen', { title: 'Director' })),
    person('c.okafor', named('Chloé', 'Okafor', { title: 'Engineer', manager, telephoneNumber: '+44 20 7946 0101' })),
    person('j.mueller', named('Jörg', 'Müller', { title: 'Engineer', manager })),
    person('a.silva', named('Ana', 'Silva', { title: 'Auditor', seeAlso: manager })),
    person('d.novak', named('Dana', 'Novák', { description: 'Has left; the account is disabled' })),
    person('r.tanaka', named('Rin', 'Tanaka'), restricted),
    person('helpdesk', {}, services),
    ...Array.from({ length: CONTRACTOR_COUNT }, (_, index) => person(`temp${index + 1}`, {}, contractors)),
    groupLdif('engineering', [personDn('c.okafor'), personDn('j.mueller')]),
    groupLdif('auditors', [personDn('a.silva')]),
    groupLdif('staff', [manager, groupDn('engineering'), groupDn('auditors')]),
    groupLdif('support', [personDn('helpdesk', services)], services),
  ].join('');
}

/** Where things are, given how a family names a unit. */
export const containers = (unitDn) => ({
  people: unitDn('people'),
  groups: unitDn('groups'),
  /** More people than the size limit. The help desk may do anything below it. */
  contractors: unitDn('contractors'),
  /** The help desk cannot see what it holds. */
  restricted: unitDn('restricted'),
  services: unitDn('services'),
});

/** A running server in the shape that all three share. `admin` and `helpDesk` are each `{ name, url, ...tools }`. */
export function deployed(family, server, { admin, helpDesk, sizeLimit }) {
  return {
    ...family,
    ...server,
    url: admin.url,
    ca: server.tls?.ca,
    env: server.tls ? { LDAPTLS_CACERT: server.tls.ca } : {},
    admin,
    helpDesk: { ...helpDesk, dn: family.personDn('helpdesk', family.services) },
    sizeLimit,
    /** Waits for what the server does after it has answered a write. */
    settled: async () => {},
  };
}
