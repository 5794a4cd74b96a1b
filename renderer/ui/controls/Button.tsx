import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { classes } from '../classes';

interface ButtonProps extends ComponentProps<'button'> {
  variant?: 'primary' | 'danger' | 'quiet';
  compact?: boolean;
  icon?: LucideIcon;
}

export function Button({ variant, compact, icon: Icon, className, children, ...props }: ButtonProps): ReactNode {
  return (
    <button type="button" className={classes('button', variant, compact && 'compact', className)} {...props}>
      {Icon && <Icon />}
      {children}
    </button>
  );
}

export function IconButton({ label, ...props }: ButtonProps & { label: string; icon: LucideIcon }): ReactNode {
  return (
    <Button variant="quiet" aria-label={label} title={label} {...props} className={classes('icon', props.className)} />
  );
}
