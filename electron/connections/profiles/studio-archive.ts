import { on } from 'node:events';
import type { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { promisify } from 'node:util';
import type { Entry, Options, ZipFile } from 'yauzl';
import { inputError } from '../../../shared/model/failure';

/** Apache Directory Studio exports connections as a ZIP archive named .lbc. Undefined for a file that is no archive. */
export async function studioXmlIn(file: Buffer, fileName: string, maxBytes: number): Promise<Buffer | undefined> {
  if (file.toString('latin1', 0, 2) !== 'PK') return undefined;
  const { fromBuffer } = (await import('yauzl')).default;
  try {
    const zip = await promisify<Buffer, Options, ZipFile>(fromBuffer)(file, {});
    const ended = new AbortController();
    zip.once('end', () => setImmediate(() => ended.abort(new Error('it holds no connections.xml'))));
    for await (const [entry] of on(zip, 'entry', { signal: ended.signal }) as AsyncIterable<[Entry]>) {
      if (entry.fileName !== 'connections.xml') continue;
      if (entry.uncompressedSize > maxBytes) throw new Error('its connections.xml is too large');
      return await buffer(await promisify<Entry, Readable>(zip.openReadStream.bind(zip))(entry));
    }
    return undefined;
  } catch (error) {
    const { cause = error } = error as Error;
    throw inputError(`${fileName} cannot be read: ${(cause as Error).message}.`, 'Export the connections again.');
  }
}
