import { useState } from 'react';
import { create } from 'zustand';

/*
 * While keys change the list, its rows come first. The details, the line counts and the activity would each be
 * made for a list that is about to go, and take the processor from the next one.
 */

const useIsQuiet = create<boolean>(() => true);
let timer: ReturnType<typeof setTimeout> | undefined;

/** Has all but the rows wait until no key has come for so long. */
export function holdBack(ms: number): void {
  clearTimeout(timer);
  timer = setTimeout(() => useIsQuiet.setState(true, true), ms);
  useIsQuiet.setState(false, true);
}

export function isQuiet(): boolean {
  return useIsQuiet.getState();
}

/** The value, or while keys are coming, what it was before them. */
export function useWhenQuiet<Value>(value: Value): Value {
  const [held, hold] = useState(() => value);
  if (useIsQuiet() && held !== value) hold(() => value);
  return held;
}
