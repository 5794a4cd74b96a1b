import { inputError } from '../../../shared/model/failure';
import { formatSize } from '../../../shared/model/wording';
import type { AttributeInfo } from '../../../shared/schema/attribute-info';
import { codecFor } from '../../../shared/values/codecs';
import { pictureType } from '../../../shared/values/picture';
import { notifyDone } from '../../workbench/notices/store';
import { request } from '../../workbench/requests/bridge';

/** A request can be 16 MiB, and has more in it than the value. */
const MAX_VALUE_BYTES = 15 * 1024 ** 2;

export async function loadValue(info: AttributeInfo, file: File): Promise<Uint8Array> {
  if (file.size > MAX_VALUE_BYTES)
    throw inputError(
      `${file.name} is ${formatSize(file.size)}, and a value can be up to ${formatSize(MAX_VALUE_BYTES)}.`,
    );
  const bytes = new Uint8Array(await file.arrayBuffer());
  return codecFor(info).fromFile?.(bytes) ?? bytes;
}

export async function saveValue(info: AttributeInfo, value: Uint8Array): Promise<void> {
  const { kind } = codecFor(info, value);
  const known: Record<string, string | undefined> = { picture: pictureType(value), certificate: 'cer', binary: 'bin' };
  const extension = known[kind] ?? (info.binary ? 'bin' : 'txt');
  const name = await request('entry.saveValue', { name: `${info.name.replace(/[^\w-]/g, '-')}.${extension}`, value });
  if (name) notifyDone(`Saved the value as ${name}.`);
}
