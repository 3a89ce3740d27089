import type { Failure } from '../errors';
import type { Progress } from '../progress';
import type { Settings } from '../settings';
import type { Target } from './app';

/** What travels between a page and its session, over Electron's IPC or a WebSocket alike. */

export type Request =
  | { readonly type: 'call'; readonly id: number; readonly method: string; readonly input: unknown }
  | { readonly type: 'cancel'; readonly id: number };

/** A call gets any number of updates, then one outcome. */
export type Update =
  | { readonly type: 'progress'; readonly progress: Progress }
  | { readonly type: 'part'; readonly part: unknown };

export type Outcome =
  | { readonly type: 'result'; readonly value: unknown }
  | { readonly type: 'failure'; readonly failure: Failure };

export type AppEvent =
  /** Refs, HEAD, config or packs changed: ask again for whatever is shown. */
  | { readonly type: 'repository-changed' }
  /** The repository's folder was moved or deleted. If it comes back, `repository-changed` follows. */
  | { readonly type: 'repository-gone' }
  /** The index was written, and nothing else has changed. */
  | { readonly type: 'index-changed' }
  /** The index is being built in the background; null when that is over. */
  | { readonly type: 'indexing'; readonly progress: Progress | null }
  /** The host asks this window to show something else. */
  | { readonly type: 'open'; readonly target: Target }
  /** A native menu item was chosen. */
  | { readonly type: 'command'; readonly command: string }
  /** Settings were changed, by this window or by another. */
  | { readonly type: 'settings-changed'; readonly settings: Settings }
  /** Something to tell the user once, such as settings that could not be saved. */
  | { readonly type: 'notice'; readonly message: string }
  /** The connection to `belay serve` ended. */
  | { readonly type: 'disconnected' };

export type Response =
  ((Update | Outcome) & { readonly id: number }) | { readonly type: 'event'; readonly event: AppEvent };

export interface Transport {
  send(request: Request): void;
  listen(receive: (response: Response) => void): void;
}

/** What Electron's preload script puts on `window.belayHost`. */
export interface PreloadApi extends Pick<Transport, 'send'> {
  /** Responses come as JSON, which crosses into the page far more quickly than objects do. */
  listen(receive: (json: string) => void): void;
  /** The path of a dropped `File`. */
  pathOf(file: unknown): string;
}
