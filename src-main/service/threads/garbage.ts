import v8 from 'node:v8';
import vm from 'node:vm';

/* V8 collects garbage as a thread makes objects. The engine makes few, but large arrays, and an idle thread none at all. */

const MAX_GROWTH_BYTES = 24 * 1024 * 1024;

let collect: (() => void) | undefined;
let bytesKept = 0;

export function collectGarbage(): void {
  if (!collect) {
    v8.setFlagsFromString('--expose-gc');
    collect = vm.runInNewContext('gc') as () => void;
  }
  // The arrays that one collection finds dead are freed by the next.
  collect();
  collect();
  bytesKept = v8.getHeapStatistics().external_memory;
}

export function collectIfGrown(): void {
  if (v8.getHeapStatistics().external_memory - bytesKept > MAX_GROWTH_BYTES) collectGarbage();
}
