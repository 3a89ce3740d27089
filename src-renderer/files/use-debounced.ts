import { useEffect, useRef, useState } from 'react';

/** Longer than the gap between the repeats of a held key. */
const QUIET_MS = 90;

/** Debounces a value on both edges: of a quick run of changes, only the first and the last are returned. */
export function useDebounced<Value>(value: Value): Value {
  const [debounced, setDebounced] = useState(() => value);
  const changedAt = useRef(-Infinity);
  useEffect(() => {
    const isRun = performance.now() - changedAt.current < QUIET_MS;
    changedAt.current = performance.now();
    const timer = setTimeout(() => setDebounced(() => value), isRun ? QUIET_MS : 0);
    return () => clearTimeout(timer);
  }, [value]);
  return debounced;
}
