import { createContext, use } from 'react';

/** Where a new value is being typed. */
export interface Adding {
  description: string;
  /** The id of the value that it goes above; none for the end. */
  before?: number;
}

export const StartAddingContext = createContext<(adding: Adding) => void>(() => undefined);

export function useStartAdding(): (adding: Adding) => void {
  return use(StartAddingContext);
}
