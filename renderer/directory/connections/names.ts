import { create } from 'zustand';
import { type DnMatcher, WITHOUT_SCHEMA } from '../../../shared/model/dn-matcher';

/** By connection, from the schema that was last fetched. It outlasts a disconnect, as the tabs do. */
export const useNames = create<Record<string, DnMatcher | undefined>>(() => ({}));

/** How the connection's DNs compare, as far as is known now. Whoever keeps its keys must follow `useNames`. */
export const namesOf = (connectionId: string): DnMatcher => useNames.getState()[connectionId] ?? WITHOUT_SCHEMA;
