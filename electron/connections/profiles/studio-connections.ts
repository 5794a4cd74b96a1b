import { SaxesParser } from 'saxes';
import { inputError } from '../../../shared/model/failure';
import type { ProfileInput } from '../../../shared/model/profile';

type Fields = Record<string, string | undefined>;

/** By the numbers that Apache Directory Studio stores. */
const ALIASES = ['never', 'always', 'find', 'search'] as const;
const REFERRALS = ['ignore', 'follow', 'show', 'show'] as const;

/** Each connection's XML attributes, together with its extended properties. */
function parse(xml: string, fileName: string): Fields[] {
  const connections: Fields[] = [];
  const parser = new SaxesParser();
  let root: string | undefined;
  parser.on('opentag', ({ name, attributes }) => {
    root ??= name;
    if (name === 'connection') connections.push({ ...attributes });
    if (name === 'extendedProperty')
      Object.assign(connections.at(-1) ?? {}, { [attributes.key ?? '']: attributes.value });
  });
  try {
    parser.write(xml.trimStart()).close();
  } catch (error) {
    throw inputError(`${fileName} is not well-formed XML (${(error as Error).message}).`);
  }
  if (root !== 'connections')
    throw inputError(
      `${fileName} is not a connections file of Apache Directory Studio.`,
      'Choose its connections.xml.',
    );
  return connections;
}

function toProfile(fields: Fields, note: (text: string) => void): Omit<ProfileInput, 'id'> {
  const { host = '', port, encryptionMethod, authMethod = 'NONE' } = fields;
  const name = fields.name || host;
  const option = (key: string): string | undefined => fields[`ldapbrowser.${key}`] || undefined;
  const positive = (text?: string): number | undefined => (Number(text) > 0 ? Number(text) : undefined);
  const address = host.includes(':') && !host.startsWith('[') ? `[${host}]` : host;
  if (authMethod !== 'NONE' && authMethod !== 'SIMPLE')
    note(`${name} used ${authMethod.replace('SASL_', '')}, which Larch lacks. It is set to a simple bind.`);
  return {
    name,
    url: `${encryptionMethod === 'LDAPS' ? 'ldaps' : 'ldap'}://${address}${port ? `:${port}` : ''}`,
    startTls: encryptionMethod === 'START_TLS',
    bindName: authMethod === 'NONE' ? '' : fields.bindPrincipal,
    baseDn: option('fetchBaseDns') === 'false' ? option('baseDn') : undefined,
    readOnly: fields.readOnly === 'true' || undefined,
    answerTimeout: positive(String(Number(fields.timeout) / 1000)),
    sizeLimit: positive(option('countLimit')),
    timeLimit: positive(option('timeLimit')),
    pageSize: option('pagedSearch') === 'true' ? positive(option('pagedSearchSize')) : undefined,
    aliases: ALIASES[Number(option('aliasesDereferencingMethod'))],
    referrals: REFERRALS[Number(option('referralsHandlingMethod'))],
  };
}

export function readStudioConnections(xml: string, fileName: string): { candidates: object[]; notes: string[] } {
  const connections = parse(xml, fileName);
  const notes = connections.some(({ bindPassword }) => bindPassword)
    ? [`The passwords in ${fileName} were not imported. They stand there in clear text.`]
    : [];
  return { candidates: connections.map((fields) => toProfile(fields, (text) => notes.push(text))), notes };
}
