import type { Fixture } from '../support/fixture';
import { onThisThread } from '../support/service';

/** The `changes.` methods, by their short names. */
export function service(repo: Pick<Fixture, 'dir' | 'env'>) {
  const { engine, stream: streamAny } = onThisThread(repo);
  const stream = (method: string, input: unknown) => streamAny(`changes.${method}`, input);
  const files = (before: string[], after: string) => stream('files', { before, after }).items;
  const diff = (file, options = {}) => {
    const { result, parts } = stream('diff', {
      whitespace: 'exact',
      encoding: null,
      force: false,
      ...file,
      ...options,
    });
    const side = (name: string) => parts.flatMap((part) => (part.side === name ? part.lines : []));
    return {
      ...result,
      parts,
      before: side('before'),
      after: side('after'),
      edits: parts.flatMap((part) => part.edits ?? []),
    };
  };
  return {
    engine,
    stream,
    files,
    diff,
    ask: (method: string, input: unknown) => stream(method, input).result,
  };
}
