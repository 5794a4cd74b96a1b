import { create } from 'zustand';

/** A password check is a logon, which changes what the account strip shows. */
export const usePasswordChecks = create(() => ({ count: 0 }));
