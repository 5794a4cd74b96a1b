import './connection-tag.css';
import type { ReactNode } from 'react';
import type { Profile } from '../../../shared/model/profile';
import { classes } from '../../ui/classes';

/** The coloured label that tells production from the rest. */
export function ConnectionTag({ label }: { label: Profile['label'] }): ReactNode {
  return label?.text ? <span className={classes('connection-tag', label.colour)}>{label.text}</span> : null;
}
