import { useEffect, useRef, useState } from 'react';

/** Longer than the gap between the repeats of a held key. */
const QUIET_MS = 90;

/** Follows a value at once, except that of a quick run of changes it takes only the first and the last. */
export function useSettled<Value>(value: Value): Value {
  const [settled, setSettled] = useState(() => value);
  const changedAt = useRef(-Infinity);
  useEffect(() => {
    const isRun = performance.now() - changedAt.current < QUIET_MS;
    changedAt.current = performance.now();
    const timer = setTimeout(() => setSettled(() => value), isRun ? QUIET_MS : 0);
    return () => clearTimeout(timer);
  }, [value]);
  return settled;
}
