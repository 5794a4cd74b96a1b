import type { ReactNode } from 'react';
import { partsOf } from '../../directory/slots/entry-parts';

export function Slot({ name }: { name: 'headerButtons' | 'strips' }): ReactNode {
  return partsOf(name).map((Part, index) => <Part key={index} />);
}
