import fs from 'node:fs/promises';
import path from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { toFailure } from '../../../src-shared/errors';
import { type Settings, SETTINGS_VERSION, settingsSchema } from '../../../src-shared/settings';
import { errorCode } from '../../store/files';

const defaults = (): Settings => settingsSchema.parse({ version: SETTINGS_VERSION });

/**
 * `settings.json`. Each change is made to the file as it then is, so that two running copies of Belay keep each
 * other's. A file that cannot be understood is renamed, never overwritten. Where the folder cannot be used,
 * settings last until Belay quits.
 */
export class SettingsFile {
  private readonly file: string;
  private latest: Promise<unknown> = Promise.resolve();
  /** Set while the file does not hold the settings. */
  private unsaved: Settings | null = null;
  /** False once a file was found that could be neither read nor put aside. */
  private mayWrite = true;
  private readonly notices = new Set<string>();

  constructor(folder: string) {
    this.file = path.join(folder, 'settings.json');
  }

  read(): Promise<Settings> {
    return this.inTurn(() => this.load());
  }

  update(change: (settings: Settings) => Partial<Settings>): Promise<Settings> {
    return this.inTurn(async () => {
      const before = await this.load();
      const after = { ...before, ...change(before) };
      this.unsaved = (await this.save(after)) ? null : after;
      return after;
    });
  }

  /** What has gone wrong since this was last asked. */
  takeNotices(): string[] {
    const notices = [...this.notices];
    this.notices.clear();
    return notices;
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.latest.then(work);
    this.latest = result.catch(() => {});
    return result;
  }

  private async load(): Promise<Settings> {
    if (this.unsaved) return this.unsaved;
    try {
      const stored = parseJson(await fs.readFile(this.file, 'utf8'));
      const parsed = settingsSchema.safeParse(stored);
      if (parsed.success) return parsed.data;
      await this.putAside(Number((stored as Partial<Settings> | null)?.version) > SETTINGS_VERSION);
    } catch (error) {
      if (errorCode(error) === 'ENOENT') return defaults();
      this.mayWrite = false;
      this.notices.add(
        `Settings could not be read, and changes will not be kept: ${toFailure(error).message}`,
      );
    }
    return defaults();
  }

  private async putAside(isNewer: boolean): Promise<void> {
    const aside = this.file.replace(/json$/, `${isNewer ? 'newer' : 'damaged'}-${Date.now()}.json`);
    await fs.rename(this.file, aside);
    const cause = isNewer ? 'were written by a newer Belay' : 'could not be understood';
    this.notices.add(
      `Your settings ${cause}. They are kept in ${aside}, and Belay has started with new ones.`,
    );
  }

  private async save(settings: Settings): Promise<boolean> {
    if (!this.mayWrite) return false;
    try {
      await fs.mkdir(path.dirname(this.file), { recursive: true, mode: 0o700 });
      await writeFileAtomic(this.file, `${JSON.stringify(settings, null, 2)}\n`, { mode: 0o600 });
      return true;
    } catch (error) {
      this.notices.add(`Settings could not be saved: ${toFailure(error).message}`);
      return false;
    }
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\ufeff/, ''));
  } catch {
    return null;
  }
}
