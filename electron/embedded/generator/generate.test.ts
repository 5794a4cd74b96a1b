import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../../e2e/servers/basics';
import { parseToolOutput } from '../../../e2e/servers/tool-output';
import { generateLdif } from './generate';
import { PEOPLE_TEMPLATE } from './people-template';

const generate = async (template, options = {}) =>
  [...(await generateLdif(template, { seed: 1, ...options }))].map(({ text }) => text).join('');
const texts = (ldif) =>
  parseToolOutput(ldif).map(({ dn, attributes }) => ({
    dn,
    ...Object.fromEntries(Object.entries(attributes).map(([name, values]) => [name, values.join('|')])),
  }));
const many = (lines, count = 1) =>
  `branch: o=x\nsubordinateTemplate: t:${count}\n\ntemplate: t\nrdnAttr: cn\ncn: <sequential>\n${lines}\n`;

test('branches, nested templates, constants and references', async () => {
  const template = `# A comment
define base=o=x
define teams=ou=teams,[base]

branch: [teams]
description: \\[all\\] \\<of\\> \\{them\\}
subordinateTemplate: team:2

template: team
rdnAttr: ou
ou: A, <sequential:7>
subordinateTemplate: member:2

template: named
rdnAttr: cn
sn: Größe

template: member
extends: named
cn: {sn:3}<sequential:1>
uid: <sequential:1:false>
seeAlso: <parentdn>
`;
  const [branch, team, ...rest] = texts(await generate(template));
  expect(branch).toEqual({
    dn: 'ou=teams,o=x',
    objectClass: 'top|organizationalUnit',
    ou: 'teams',
    description: '[all] <of> {them}',
  });
  expect(team).toEqual({ dn: 'ou=A\\, 7,ou=teams,o=x', ou: 'A, 7' });
  expect(rest.map(({ cn, uid }) => cn && `${cn} ${uid}`)).toEqual(['Grö1 1', 'Grö2 2', undefined, 'Grö1 3', 'Grö2 4']);
  expect(rest[0]).toMatchObject({ dn: `cn=Grö1,${team.dn}`, seeAlso: team.dn });
});

test.each([
  ['<random:chars:xy:3>', /^[xy]{3}$/],
  ['<random:alpha:2:4>', /^[a-z]{2,4}$/],
  ['<random:numeric:5>', /^\d{5}$/],
  ['<random:numeric:8:12:000>', /^0(08|09|10|11|12)$/],
  ['<random:hex:4>', /^[0-9a-f]{4}$/],
  ['<random:telephone>', /^\+1 \d{3} \d{3} \d{4}$/],
  ['<random:month:3>', /^[A-Z][a-z]{2}$/],
  ['<list:a;3:never;0:b>', /^[ab]$/],
  ['<file:states>', /^[A-Z]{2}$/],
  ['<file:colours:sequential>', /^(red|grün)$/],
  ['<guid>', /^[0-9a-f-]{36}$/],
  ['<presence:50>x', /^(x|undefined)$/],
  ['<ifpresent:cn:3>x', /^(x|undefined)$/],
])('%s', async (tag, shape) => {
  const folder = scratchFolder();
  writeFileSync(`${folder}/colours`, '\ufeffred\r\ngrün\r\n');
  const values = texts(await generate(many(`l: ${tag}`, 30), { folder }))
    .slice(1)
    .map(({ l }) => String(l));
  expect(values.filter((value) => !shape.test(value))).toEqual([]);
  expect(new Set(values).size).toBeGreaterThan(1);
});

test('no two people share a name, even beyond the built-in lists', async () => {
  expect(new Set((await generate(many('l: <first> <last>', 16_000))).match(/^l: .*/gm)).size).toBe(16_000);
});

test.each([
  ['l: <nope>', /Line 7 .*<nope> is not a known tag/],
  ['l: [nope]', /Line 7 .*\[nope\] is not defined/],
  ['l: {nope}', /Line 7 .*names no attribute/],
  ['l: <random:alpha:x>', /Line 7 .*expected a length/],
  ['l: <file:nope>', /Line 7 .*no file nope/],
  ['subordinateTemplate: t:1', /Line 7 .*contains itself/],
  ['subordinateTemplate: u:1', /Line 7 .*no template "u"/],
  ['rdnAttr: uid', /Line 4 .*rdnAttr/],
])('%s is refused before anything is written', async (line, message) => {
  await expect(generateLdif(many(line), { seed: 1 })).rejects.toThrow(message);
});

test('a misspelt constant is refused', async () => {
  await expect(generate(PEOPLE_TEMPLATE, { constants: [['cuont', '5']] })).rejects.toThrow('a constant "cuont"');
});
