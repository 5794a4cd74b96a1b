import { CircleCheck, CircleDashed, CircleX, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ServerTest, TestStep } from '../../../shared/model/link';
import { FailureMessage } from '../../ui/failures/FailureMessage';
import { SafeText } from '../../ui/text/SafeText';

const ICONS: Record<TestStep['state'], ReactNode> = {
  passed: <CircleCheck color="var(--accent)" />,
  warning: <TriangleAlert color="var(--warning)" />,
  failed: <CircleX color="var(--danger)" />,
  'not tried': <CircleDashed color="var(--muted)" />,
};

export function TestResults({ tests }: { tests: ServerTest[] }): ReactNode {
  return tests.map(({ url, steps }) => (
    <div key={url}>
      <span className="muted small">{url}</span>
      <ol className="test-steps" aria-label={`Test of ${url}`}>
        {steps.map(({ name, state, detail, failure }) => (
          <li key={name}>
            {ICONS[state]}
            <strong>{name} </strong>
            <span className="muted">{state} </span>
            <div>
              {detail && <SafeText text={detail} />}
              {failure && <FailureMessage failure={failure} />}
            </div>
          </li>
        ))}
      </ol>
    </div>
  ));
}
