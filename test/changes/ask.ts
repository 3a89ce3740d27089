import { onTestFinished } from 'vitest';
import { changesHandlers } from '../../src-main/service/changes/handlers';
import { openEngine } from '../../src-main/service/engine';
import { changesMethods } from '../../src-shared/contract/changes';
import type { Fixture } from '../support/fixture';

const overTheWire = (value) => JSON.parse(JSON.stringify(value));

/** The service's handlers on this thread, with arguments checked and answers passed through JSON. */
export function service(repo: Pick<Fixture, 'dir' | 'env'>) {
  const engine = openEngine(repo.dir, repo.env, null);
  onTestFinished(() => engine.repo.objects.release());
  const stream = (method: string, input: unknown) => {
    const [name, parts] = [`changes.${method}`, [] as unknown[]];
    const checked = changesMethods[name].input.parse(overTheWire(input));
    const result = changesHandlers[name](checked, engine, (part) => parts.push(overTheWire(part)));
    return { result: overTheWire(result), parts, items: parts.flat() };
  };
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
