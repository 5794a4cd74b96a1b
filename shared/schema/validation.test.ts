import { expect, test } from 'vitest';
import { ACTIVE_DIRECTORY } from '../../electron/dialects/active-directory';
import { roleHintsFor } from '../../electron/dialects/role-hints';
import { toBytes } from '../model/bytes';
import { Entry } from '../model/entry';
import { Schema } from './schema';
import { validateEntry } from './validation';

// In the manner of Active Directory's published schema.
const schema = new Schema(
  {
    attributeTypes: [
      "( 2.5.4.0 NAME 'objectClass' SYNTAX '1.3.6.1.4.1.1466.115.121.1.38' NO-USER-MODIFICATION )",
      "( 1.1.1 NAME 'instanceType' NO-USER-MODIFICATION )",
      "( 1.1.2 NAME 'objectCategory' )",
      "( 1.1.3 NAME 'uidNumber' SYNTAX '1.3.6.1.4.1.1466.115.121.1.27' SINGLE-VALUE )",
    ],
    objectClasses: ["( 1.2.1 NAME 'user' STRUCTURAL MUST ( objectClass $ instanceType $ objectCategory ) )"],
    dITContentRules: ["( 1.2.1 NAME 'user' MAY ( uidNumber ) )"],
  },
  roleHintsFor(ACTIVE_DIRECTORY),
);

const problems = (attributes) =>
  validateEntry(
    Entry.from(
      {
        dn: '',
        attributes: Object.entries(attributes).map(([description, texts]) => ({
          description,
          values: texts.map(toBytes),
        })),
      },
      schema,
    ),
  ).map(({ kind }) => kind);

test('what the server fills in is not missing, and a content rule allows attributes', () => {
  expect(problems({ objectClass: ['user'], uidNumber: ['1'] })).toEqual([]);
  expect(problems({ objectClass: ['user'], uidNumber: ['1', 'x'] })).toEqual(['single-value', 'syntax']);
});

test('object classes can be edited even where the schema marks them as set by the server', () => {
  expect(schema.describe('objectClass').readOnly).toBe(false);
  expect(schema.describe('instanceType').readOnly).toBe(true);
});
