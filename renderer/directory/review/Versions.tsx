import './review.css';
import type { ReactNode } from 'react';
import type { ShownValues } from '../../../shared/ipc/plan';
import { formatCount } from '../../../shared/model/wording';
import { SafeText } from '../../ui/text/SafeText';

/** One version of an attribute, in a row of `.versions`. */
export function Version({ title, shown: { values, total } }: { title: ReactNode; shown: ShownValues }): ReactNode {
  return (
    <>
      <span className="version-title row">{title}</span>
      <ul>
        {values.map(({ text, differs }, index) => (
          <li key={index}>
            {differs ? (
              <ins>
                <SafeText text={text} />
              </ins>
            ) : (
              <SafeText text={text} />
            )}
          </li>
        ))}
        {total === 0 && <li className="muted">no value</li>}
        {total > values.length && <li className="muted">and {formatCount(total - values.length)} more</li>}
      </ul>
    </>
  );
}
