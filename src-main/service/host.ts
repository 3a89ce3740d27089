import type { MenuCommand, Target } from '../../src-shared/contract/app';
import type { SettingsFile } from './settings/settings-file';
import type { ThreadOptions } from './threads/engine-thread';

/** What only the desktop app can do. A browser's page does these itself, on the user's own machine. */
export interface Desktop {
  /** If another window has this repository, shows the target there, and throws. */
  claim(target: Target): void;
  /** Undefined if it is none that names a language, such as `C`. */
  locale(): string | undefined;
  newWindow(): void;
  setMenu(commands: readonly MenuCommand[]): void;
  chooseFolder(): Promise<string | null>;
  copy(text: string): Promise<void>;
  beginSave(name: string): Promise<number | null>;
  writeSave(id: number, piece: Buffer, isLast: boolean): Promise<void>;
  openLink(url: string): Promise<void>;
  /** Selects it in the file manager, and never opens it. */
  showInFolder(file: string): void;
}

/** What a session needs from the platform that it runs on. */
export interface Host extends ThreadOptions {
  readonly settings: SettingsFile;
  /** Resolves once `env` is final. Reading starts without it; a write, which may run Git, waits. */
  readonly envSettled?: Promise<void>;
  /** What this window shows. It outlives the page, so a reload comes back to the same repository. */
  target: Target | null;
  /** Null in the browser host. */
  readonly desktop: Desktop | null;
}
