import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useAppEvent } from '../state/calls';

export interface AsyncResult<Value> {
  readonly data: Value | undefined;
  readonly error: Error | null;
  /** `data` answers an earlier key. */
  readonly isPrevious: boolean;
  retry(): void;
}

/** Short, because a diff can be many megabytes. */
const CACHE_TIME_MS = 5000;

/**
 * Like `useCall`, for an answer that is put together from parts. The last one stays until the next is whole.
 * A failure is tried again when the repository changes, since a fetch may have brought what was missing.
 */
export function useAsyncResult<Value>(
  key: readonly unknown[],
  load: (signal: AbortSignal) => Promise<Value>,
  isFinal: (value: Value) => boolean = () => true,
): AsyncResult<Value> {
  const { data, error, isPlaceholderData, refetch } = useQuery({
    queryKey: key,
    queryFn: ({ signal }) => load(signal),
    placeholderData: keepPreviousData,
    structuralSharing: false,
    gcTime: CACHE_TIME_MS,
    meta: { immutable: true },
  });
  useAppEvent('repository-changed', () => void ((error || (data && !isFinal(data))) && refetch()));
  return { data, error, isPrevious: isPlaceholderData, retry: () => void refetch() };
}
