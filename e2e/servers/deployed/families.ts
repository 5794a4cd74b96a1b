import { DS389 } from './ds389';
import { OPENLDAP } from './openldap';
import { SAMBA } from './samba';

/** For `describe.each(FAMILIES)('$kind', (family) => …)`. `family.start(options)` gives a running server. */
export const FAMILIES = [OPENLDAP, DS389, SAMBA];
