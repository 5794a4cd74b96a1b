import {
  BookOpen,
  Box,
  CornerUpRight,
  Database,
  ExternalLink,
  Folder,
  Globe,
  KeyRound,
  Layers,
  type LucideIcon,
  Monitor,
  Settings,
  User,
  Users,
} from 'lucide-react';
import type { ReactNode } from 'react';
import type { EntryKind } from '../../../shared/model/entry-kind';

const ICONS: Record<EntryKind, [LucideIcon, color?: string]> = {
  alias: [CornerUpRight],
  referral: [ExternalLink],
  computer: [Monitor, '--blue'],
  person: [User, '--blue'],
  group: [Users, '--violet'],
  role: [KeyRound],
  domain: [Globe],
  folder: [Folder, '--amber'],
  overlay: [Layers],
  database: [Database, '--blue'],
  schema: [BookOpen],
  settings: [Settings],
  other: [Box],
};

/** `plain` takes the colour of the text around it. */
export function EntryIcon({ kind, plain }: { kind: EntryKind; plain?: boolean }): ReactNode {
  const [Icon, color = '--muted'] = ICONS[kind];
  return <Icon style={plain ? undefined : { color: `var(${color})` }} />;
}
