import type { ProfileChange } from '../../../shared/model/profile-change';

/** By profile id. What the user decides in a question must also reach the form that led to it. */
export const openForms = new Map<string, (change: ProfileChange) => void>();
