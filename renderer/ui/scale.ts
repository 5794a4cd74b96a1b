import { create } from 'zustand';

/** What one pixel of a style sheet measures on screen. */
export const useScale = create<number>(() => 1);
