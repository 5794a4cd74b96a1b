import { expect, onTestFinished, test } from 'vitest';
import { SUFFIX, startOpenLdap } from '../../../e2e/servers/openldap';
import { generateLdif } from './generate';
import { PEOPLE_TEMPLATE } from './people-template';

const generate = async (template, options) =>
  [...(await generateLdif(template, { seed: 1, ...options }))].map(({ text }) => text).join('');

test('the built-in people load into slapd, and follow the seed', async () => {
  const constants = [['count', '50']];
  const ldif = await generate(PEOPLE_TEMPLATE, { constants });
  expect(await generate(PEOPLE_TEMPLATE, { constants })).toBe(ldif);
  expect(await generate(PEOPLE_TEMPLATE, { constants, seed: 2 })).not.toBe(ldif);
  const server = await startOpenLdap({ empty: true, tls: false });
  onTestFinished(() => server.stop());
  await server.add(ldif);
  const people = await server.search(`ou=people,${SUFFIX}`, { scope: 'one' });
  expect(people.map(({ attributes }) => Object.values(attributes).flat().length)).toEqual(Array(50).fill(16));
});
