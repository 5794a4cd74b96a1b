import { explainingBy } from '../standard/refusals';

const UNLINK = 'Change the entry that its mepManagedBy names; the server passes that on.';

export const explainRefusal = explainingBy([
  [
    /passwords with storage scheme are not allowed/,
    'The server takes a hashed password only from its administrators.',
    'Leave userPassword out and set a new password, or bind as the Directory Manager.',
  ],
  [
    /same attribute value already exists \(attribute: "\s*([^"]*?)\s*"/,
    'Another entry has this $1, which must be unique.',
    'Choose another value.',
  ],
  [
    /mapped attribute +in a managed entry.*The "([^"]+)"/,
    'The server keeps $1 of this entry in step with another entry.',
    UNLINK,
  ],
  [
    /a managed entry is not allowed/,
    'The server manages this entry for another one, such as the private group of a user.',
    UNLINK,
  ],
  [
    /Managed Entry Plugin rejected/,
    'The server could not make or change the entry that it manages for this one, such as a private group.',
    'An entry of that name may exist already, or an attribute that its template needs is missing.',
  ],
  [
    /Automember Plugin/i,
    'The server could not put the entry into one of its automatic groups.',
    'Check that the groups of its automember rules exist.',
  ],
  [/value is not 7-bit clean/i, 'The server takes only ASCII in this attribute.', 'Write the value without accents.'],
  [
    /single-valued attribute "([^"]+)" has multiple/,
    '$1 takes only one value.',
    'Change the value instead of adding one.',
  ],
  [/(?:database|server) is read-only/i, 'The database is set to read-only.', 'See nsslapd-readonly.'],
  [
    /Insufficient 'write' privilege to the '([^']+)' attribute/,
    'You are not allowed to change $1.',
    'Bind as someone with the right to do it.',
  ],
]);
