import type { SerializedEntry } from '../../shared/model/entry';
import type { Capabilities, ServerInfo } from '../../shared/model/server-info';
import { ACTIVE_DIRECTORY } from './active-directory';
import { AD_LDS } from './active-directory/lds';
import { DS389 } from './ds389';
import type { Dialect } from './interface/dialect';
import { LARCH } from './larch/index';
import { OPENLDAP } from './openldap';
import { STANDARD } from './standard';

/** The first that recognises a server speaks for it. */
export const DIALECTS: readonly Dialect[] = [AD_LDS, ACTIVE_DIRECTORY, OPENLDAP, DS389, LARCH, STANDARD];

export function recognise(rootDse: SerializedEntry): Dialect {
  return DIALECTS.find((dialect) => dialect.recognises(rootDse)) ?? STANDARD;
}

/** The part of `ServerInfo` that a dialect gives. */
export function introduce({ vendor, capabilities }: Dialect): Capabilities & Pick<ServerInfo, 'vendor'> {
  return { vendor, ...capabilities };
}

export function dialectOf({ vendor }: ServerInfo): Dialect {
  return DIALECTS.find((dialect) => dialect.vendor === vendor) ?? STANDARD;
}
