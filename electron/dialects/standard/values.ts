import { toBytes } from '../../../shared/model/bytes';
import type { SerializedEntry } from '../../../shared/model/entry';
import { textsOf } from '../../../shared/model/entry';
import type { ModificationItem } from '../../../shared/model/modification';
import { modification } from '../../../shared/model/modification';
import { parseGeneralizedTime } from '../../../shared/values/generalized-time';

export function firstText(entry: SerializedEntry | undefined, name: string): string | undefined {
  return entry && textsOf(entry, name)[0];
}

export function numberOf(entry: SerializedEntry | undefined, name: string): number | undefined {
  const number = Number(firstText(entry, name));
  return Number.isFinite(number) ? number : undefined;
}

export function timeOf(entry: SerializedEntry, name: string): number | undefined {
  return parseGeneralizedTime(firstText(entry, name) ?? '')?.date.getTime();
}

export function isTrue(entry: SerializedEntry | undefined, name: string): boolean {
  return firstText(entry, name)?.toUpperCase() === 'TRUE';
}

export function setTo(name: string, ...texts: string[]): ModificationItem {
  return modification('replace', name, texts.map(toBytes));
}

/** A list that is written as one string. */
export const names = (list: string): string[] => list.split(' ');

/** The name and version that a server gives itself (RFC 3045). */
export function vendorText(rootDse: SerializedEntry): string {
  return [...textsOf(rootDse, 'vendorName'), ...textsOf(rootDse, 'vendorVersion')].join(' ');
}
