import { type RefObject, useEffect, useRef } from 'react';

/** For an answer that may come after its dialog has gone, and must then be shown elsewhere. */
export function useIsMounted(): RefObject<boolean> {
  const isMounted = useRef(false);
  useEffect(() => {
    isMounted.current = true;
    return () => void (isMounted.current = false);
  }, []);
  return isMounted;
}
