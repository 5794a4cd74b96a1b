import type { EntryTraits } from '../../../shared/model/entry-kind';

const MEMBER_KINDS = new Set(['person', 'group', 'computer', 'role']);

export const isUsualMember = ({ kind, account }: EntryTraits): boolean => !!account || MEMBER_KINDS.has(kind);
