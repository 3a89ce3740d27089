import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useAppEvent } from '../state/calls';

export interface Gathered<Value> {
  readonly data: Value | undefined;
  readonly error: Error | null;
  /** `data` answers an earlier key. */
  readonly isPrevious: boolean;
  retry(): void;
}

/** Soon, because a diff can be many megabytes. */
const FORGET_AFTER_MS = 5000;

/**
 * Like `useCall`, for an answer that is put together from parts. The last one stays until the next is whole.
 * A failure is tried again when the repository changes, since a fetch may have brought what was missing.
 */
export function useGathered<Value>(
  key: readonly unknown[],
  gather: (signal: AbortSignal) => Promise<Value>,
  isFinal: (value: Value) => boolean = () => true,
): Gathered<Value> {
  const { data, error, isPlaceholderData, refetch } = useQuery({
    queryKey: key,
    queryFn: ({ signal }) => gather(signal),
    placeholderData: keepPreviousData,
    structuralSharing: false,
    gcTime: FORGET_AFTER_MS,
    meta: { immutable: true },
  });
  useAppEvent('repository-changed', () => void ((error || (data && !isFinal(data))) && refetch()));
  return { data, error, isPrevious: isPlaceholderData, retry: () => void refetch() };
}
