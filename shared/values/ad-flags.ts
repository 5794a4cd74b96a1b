export interface Flag {
  bit: number;
  name: string;
  /** Active Directory works this bit out by itself and ignores it when it is written. */
  computed?: boolean;
  /** Of the flags that have this, just one can be set. */
  exclusive?: boolean;
}

/** The bits of userAccountControl that Larch acts on. */
export const AccountControl = {
  disabled: 0x2,
  lockedOut: 0x10,
  passwordNotRequired: 0x20,
  normalAccount: 0x200,
  passwordNeverExpires: 0x1_0000,
  passwordExpired: 0x80_0000,
} as const;

/** MS-ADTS 2.2.16. */
const ACCOUNT_FLAGS: readonly Flag[] = [
  { bit: 0x1, name: 'Logon script' },
  { bit: AccountControl.disabled, name: 'Disabled' },
  { bit: 0x8, name: 'Home folder required' },
  { bit: AccountControl.lockedOut, name: 'Locked out', computed: true },
  { bit: AccountControl.passwordNotRequired, name: 'Password not required' },
  { bit: 0x40, name: 'Cannot change password', computed: true },
  { bit: 0x80, name: 'Reversible encryption' },
  { bit: AccountControl.normalAccount, name: 'Normal account' },
  { bit: 0x800, name: 'Domain trust account' },
  { bit: 0x1000, name: 'Workstation account' },
  { bit: 0x2000, name: 'Domain controller account' },
  { bit: AccountControl.passwordNeverExpires, name: 'Password never expires' },
  { bit: 0x4_0000, name: 'Smart card required' },
  { bit: 0x8_0000, name: 'Trusted for delegation' },
  { bit: 0x10_0000, name: 'Cannot be delegated' },
  { bit: 0x20_0000, name: 'DES keys only' },
  { bit: 0x40_0000, name: 'No Kerberos pre-authentication' },
  { bit: AccountControl.passwordExpired, name: 'Password expired', computed: true },
  { bit: 0x100_0000, name: 'Trusted to authenticate for delegation' },
  { bit: 0x200_0000, name: 'No authorization data' },
  { bit: 0x400_0000, name: 'Read-only domain controller' },
];

/** MS-ADTS 2.2.12. */
const GROUP_FLAGS: readonly Flag[] = [
  { bit: 0x1, name: 'Built-in' },
  { bit: 0x2, name: 'Global', exclusive: true },
  { bit: 0x4, name: 'Domain local', exclusive: true },
  { bit: 0x8, name: 'Universal', exclusive: true },
  { bit: 0x10, name: 'Application basic', exclusive: true },
  { bit: 0x20, name: 'Application query', exclusive: true },
  { bit: 0x8000_0000, name: 'Security' },
];

export const FLAG_ATTRIBUTES: ReadonlyMap<string, readonly Flag[]> = new Map([
  ['useraccountcontrol', ACCOUNT_FLAGS],
  ['msds-user-account-control-computed', ACCOUNT_FLAGS],
  ['grouptype', GROUP_FLAGS],
]);

/** The named bits of an attribute, if it holds flags. */
export function flagsOf(attribute: string): readonly Flag[] | undefined {
  return FLAG_ATTRIBUTES.get(attribute.toLowerCase());
}

/** Signed, as Active Directory writes it; the unsigned spelling is read too. */
export function parseFlags(text: string): number | undefined {
  const number = /^-?\d{1,10}$/.test(text) ? Number(text) : Number.NaN;
  return number >= -(2 ** 31) && number < 2 ** 32 ? number | 0 : undefined;
}

export function hasFlag(value: number, bit: number): boolean {
  return (value & bit) !== 0;
}

export function withFlag(value: number, bit: number, on: boolean): number {
  return on ? value | bit : value & ~bit;
}

/** Bits without a name are given in hex, so that none is hidden. */
export function flagNames(value: number, flags: readonly Flag[]): string[] {
  const unnamed = flags.reduce((rest, { bit }) => rest & ~bit, value) >>> 0;
  const names = flags.filter(({ bit }) => hasFlag(value, bit)).map(({ name }) => name);
  return unnamed ? [...names, `0x${unnamed.toString(16)}`] : names;
}
