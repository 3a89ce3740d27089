import { keepPreviousData, QueryClient, useQuery } from '@tanstack/react-query';
import { useEffectEvent, useLayoutEffect, useState } from 'react';
import type { Input, MethodName, Output } from '../../src-shared/contract/contract';
import type { AppEvent } from '../../src-shared/contract/messages';
import type { Progress } from '../../src-shared/progress';
import { bridge } from '../bridge';

export const queryClient = new QueryClient({
  defaultOptions: {
    queries: {
      retry: false,
      staleTime: Infinity,
      gcTime: 30_000,
      networkMode: 'always',
      refetchOnWindowFocus: false,
    },
  },
});

bridge.onEvent(({ type }) => {
  if (type !== 'repository-changed') return;
  const changeable = { predicate: ({ meta }: { meta?: Record<string, unknown> }) => !meta?.immutable };
  // A first answer that is still on its way may be from before the change.
  void queryClient.cancelQueries(changeable).then(() => queryClient.invalidateQueries(changeable));
});

export interface CallSettings {
  /** Show the last answer while the one for a new input is on its way. */
  readonly keepPrevious?: boolean;
  /** The answer depends only on objects, so a change in the repository does not ask again. */
  readonly immutable?: boolean;
  /** The answer depends on the work tree, so it is forgotten as soon as nothing shows it. */
  readonly isBrief?: boolean;
}

export interface CallState<Value> {
  readonly data: Value | undefined;
  readonly error: Error | null;
  readonly isFetching: boolean;
  /** `data` answers an earlier input. */
  readonly isPrevious: boolean;
  readonly progress: Progress | null;
  retry(): void;
}

/**
 * The answer to a call, asked again whenever the repository changes, and cancelled when nothing shows it any
 * more. A null input asks nothing.
 */
export function useCall<Name extends MethodName>(
  method: Name,
  input: Input<Name> | null,
  { keepPrevious, immutable, isBrief }: CallSettings = {},
): CallState<Output<Name>> {
  const [progress, setProgress] = useState<Progress | null>(null);
  const { data, error, isFetching, isPlaceholderData, refetch } = useQuery<{ value: Output<Name> }>({
    queryKey: [method, input],
    queryFn: async ({ signal }) => {
      setProgress(null);
      return { value: await bridge.call(method, input!, { signal, onProgress: setProgress }) };
    },
    enabled: input !== null,
    placeholderData: keepPrevious && input !== null ? keepPreviousData : undefined,
    structuralSharing: !immutable,
    meta: { immutable },
    ...(isBrief && { gcTime: 0 }),
  });
  return {
    data: data?.value,
    error,
    isFetching,
    isPrevious: isPlaceholderData,
    progress: isFetching ? progress : null,
    retry: () => void refetch(),
  };
}

export function useAppEvent<Type extends AppEvent['type']>(
  type: Type,
  handle: (event: Extract<AppEvent, { type: Type }>) => void,
): void {
  const onEvent = useEffectEvent(handle);
  useLayoutEffect(
    () =>
      bridge.onEvent((event) => event.type === type && onEvent(event as Extract<AppEvent, { type: Type }>)),
    [type],
  );
}

/** Files are not watched. They may have changed when the index has, and when the user comes back to the window. */
export function onWorkTreeChange(handle: () => void): () => void {
  const stop = bridge.onEvent(({ type }) => type === 'index-changed' && handle());
  addEventListener('focus', handle);
  return () => {
    stop();
    removeEventListener('focus', handle);
  };
}

export function useWorkTreeChange(handle: () => void): void {
  const onChange = useEffectEvent(handle);
  useLayoutEffect(() => onWorkTreeChange(() => onChange()), []);
}
