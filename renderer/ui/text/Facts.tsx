import { Fragment, type ReactNode } from 'react';
import { SafeText } from './SafeText';

/** One without a value is left out. */
export type Fact = [name: string, value: string | undefined, mono?: boolean];

export function Facts({ facts }: { facts: Fact[] }): ReactNode {
  return (
    <dl className="facts">
      {facts
        .filter(([, value]) => value)
        .map(([name, value = '', mono]) => (
          <Fragment key={name}>
            <dt>
              <SafeText text={name} />
            </dt>
            <dd className={mono ? 'mono' : undefined}>
              <SafeText text={value} />
            </dd>
          </Fragment>
        ))}
    </dl>
  );
}
