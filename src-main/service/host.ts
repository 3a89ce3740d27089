import type { Target } from '../../src-shared/contract/app';
import type { SettingsFile } from './settings/settings-file';
import type { ThreadOptions } from './threads/engine-thread';

/** What only the desktop app can do. A browser's page does these itself, on the user's own machine. */
export interface Desktop {
  /** Throws if another window shows the repository that holds this path, after bringing that window forward. */
  claim(path: string): void;
  chooseFolder(): Promise<string | null>;
  copy(text: string): Promise<void>;
  /** False if the dialog was dismissed. */
  saveFile(name: string, content: Buffer): Promise<boolean>;
  openLink(url: string): Promise<void>;
}

/** What a session needs from the platform that it runs on. */
export interface Host extends ThreadOptions {
  readonly settings: SettingsFile;
  /** What this window shows. It outlives the page, so a reload comes back to the same repository. */
  target: Target | null;
  /** Null in the browser host. */
  readonly desktop: Desktop | null;
}
