import { explainingBy } from '../standard/refusals';

export const explainRefusal = explainingBy([
  [
    /non-unique attributes found with \(\|\(([\w;-]+)=[^()]*\)\)$/,
    'Another entry has this $1, which must be unique.',
    'Choose another value.',
  ],
  [
    /non-unique attributes|attributes not unique/,
    'Another entry has one of these values, which must be unique.',
    'Choose another value.',
  ],
  [
    /breaks constraint on ([\w;-]+)/,
    'A constraint that the administrator has set forbids this $1.',
    'Ask which values are allowed: the rule is in olcConstraintAttribute.',
  ],
  [
    /non-existing object as (?:group member|memberof)/,
    'A member or a group that is named does not exist.',
    'Add that entry first, or check its DN.',
  ],
  [/^([\w;-]+): no user modification allowed/, 'The server alone writes $1.', 'Leave it out.'],
  [
    /([\w;-]+)'? cannot have multiple values|^([\w;-]+): multiple values provided/,
    'An attribute takes only one value.',
    'Change the value instead of adding one.',
  ],
  [/shadow context/, 'This server holds a read-only replica.', 'Make the change on its provider.'],
  [/^operation restricted/, 'The server is set to refuse this kind of write.', 'See olcReadOnly and olcRestrict.'],
  [/no global superior knowledge/, "The DN lies outside the server's suffixes.", 'Check the end of the DN.'],
  [
    /no write access to (?:new |old )?(?:parent|superior)/,
    'You may not add or remove entries below this parent.',
    'Bind as someone with the right to do it.',
  ],
  [/Operations are restricted to bind/, 'Your own password must be changed first.', 'Use Change my password.'],
]);
