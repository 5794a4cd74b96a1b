import { Fragment, type ReactNode } from 'react';
import { codePointName, HIDDEN_CHARACTER } from '../../../shared/model/hidden-characters';

function withBreaks(text: string): ReactNode {
  return text.split(/(?<=,)/).map((piece, index) => (
    <Fragment key={index}>
      {index > 0 && <wbr />}
      {piece}
    </Fragment>
  ));
}

/** Text from a directory: it cannot reorder what stands around it, and hides nothing. */
export function SafeText({ text, breaksAtCommas }: { text: string; breaksAtCommas?: boolean }): ReactNode {
  const parts = text.split(HIDDEN_CHARACTER).map((part, index) =>
    index % 2 === 0 ? (
      breaksAtCommas ? (
        withBreaks(part)
      ) : (
        part
      )
    ) : (
      <span key={index} className="hidden-character">
        {codePointName(part)}
      </span>
    ),
  );
  return <bdi>{parts}</bdi>;
}
