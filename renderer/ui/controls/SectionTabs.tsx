import type { ComponentProps, KeyboardEvent, ReactNode } from 'react';

// React Aria's tabs render their content twice and force a layout, which slows the opening of every entry.

export interface Section<Key extends string> {
  key: Key;
  title: ReactNode;
  disabled?: boolean;
}

interface SectionTabsProps<Key extends string> {
  /** From `useId`, and the same for the panel. */
  id: string;
  label: string;
  className?: string;
  sections: Section<Key>[];
  shown: Key;
  onShow(key: Key): void;
}

/** The WAI-ARIA tabs pattern, with the selection following the focus. */
export function SectionTabs<Key extends string>(props: SectionTabsProps<Key>): ReactNode {
  const { id, label, className, sections, shown, onShow } = props;
  const onKeyDown = (event: KeyboardEvent): void => {
    const usable = sections.filter(({ disabled }) => !disabled);
    const current = usable.findIndex(({ key }) => key === shown);
    const index = { ArrowLeft: current - 1, ArrowRight: (current + 1) % usable.length, Home: 0, End: -1 }[event.key];
    const next = index === undefined || event.altKey ? undefined : usable.at(index);
    if (!next) return;
    event.preventDefault();
    onShow(next.key);
    document.getElementById(`${id}-${next.key}`)?.focus();
  };
  return (
    <div role="tablist" aria-label={label} className={className}>
      {sections.map(({ key, title, disabled }) => (
        <div
          key={key}
          id={`${id}-${key}`}
          role="tab"
          aria-selected={key === shown}
          aria-disabled={disabled || undefined}
          aria-controls={key === shown ? id : undefined}
          tabIndex={key === shown ? 0 : -1}
          onClick={() => disabled || onShow(key)}
          onKeyDown={onKeyDown}
        >
          {title}
        </div>
      ))}
    </div>
  );
}

export function SectionPanel({ shown, ...props }: ComponentProps<'div'> & { id: string; shown: string }): ReactNode {
  return <div role="tabpanel" aria-labelledby={`${props.id}-${shown}`} {...props} />;
}
