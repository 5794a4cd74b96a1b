import type { ReactNode } from 'react';
import { splitDn } from '../../../shared/model/dn-path';
import { MiddleText } from '../../ui/text/MiddleText';

/** A DN on one line. Its path gives way before its name does. */
export function DnText({ dn, className }: { dn: string; className?: string }): ReactNode {
  const { rdn } = splitDn(dn);
  const name = dn.startsWith(rdn) ? rdn : dn;
  return <MiddleText className={className} text={name} rest={dn.slice(name.length)} />;
}
