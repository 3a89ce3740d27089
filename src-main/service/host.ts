import type { Start, Target } from '../../src-shared/contract/app';
import type { SettingsFile } from './settings/settings-file';
import type { ThreadOptions } from './threads/engine-thread';

/** What a session needs from the platform that it runs on. */
export interface Host extends ThreadOptions {
  readonly kind: Start['host'];
  readonly settings: SettingsFile;
  /** What this window shows. It outlives the page, so a reload comes back to the same repository. */
  target: Target | null;
  chooseFolder(): Promise<string | null>;
}
