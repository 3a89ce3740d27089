import { randomBytes } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import { lock } from 'proper-lockfile';
import writeFileAtomic from 'write-file-atomic';
import type { AppEvent } from '../../../src-shared/contract/messages';
import { toFailure } from '../../../src-shared/errors';
import {
  defaultSettings,
  type Settings,
  SETTINGS_VERSION,
  settingsSchema,
} from '../../../src-shared/settings';
import { parseStoredJson, versionOf } from '../../../src-shared/stored-json';
import { errorCode } from '../../base/files';

type Change = (settings: Settings) => Partial<Settings>;
type Stored = Settings | 'damaged' | 'newer';

/** A lock older than `stale` was left by a crash. The retries outlast that. */
const LOCKING = {
  realpath: false,
  stale: 5000,
  retries: { retries: 400, minTimeout: 5, maxTimeout: 40, randomize: true },
  // The write is atomic even without the lock, and the default is to crash.
  onCompromised: () => {},
};

const apply = (settings: Settings, change: Change): Settings => ({ ...settings, ...change(settings) });

/**
 * `settings.json`. Each change is made under a lock to the file as it then is, so two running copies of Belay keep
 * each other's. A file that cannot be understood is renamed, never overwritten. A change that cannot be saved
 * holds until Belay quits, and is tried again with the next.
 */
export class SettingsFile {
  private readonly file: string;
  private latest: Promise<unknown> = Promise.resolve();
  private lastRead = defaultSettings();
  private unsaved: Change[] = [];
  private readonly listeners = new Set<(event: AppEvent) => void>();
  private readonly told = new Set<string>();
  private readonly untold: string[] = [];

  constructor(folder: string) {
    this.file = path.join(folder, 'settings.json');
  }

  read(): Promise<Settings> {
    return this.inTurn(async () => {
      try {
        const stored = await this.load();
        this.lastRead = typeof stored === 'string' ? await this.locked(() => this.loadOrPutAside()) : stored;
      } catch (error) {
        this.notice(`Settings could not be read: ${toFailure(error).message}`);
      }
      return this.current();
    });
  }

  update(change: Change): Promise<Settings> {
    return this.inTurn(async () => {
      this.unsaved.push(change);
      try {
        await this.locked(() => this.save());
      } catch (error) {
        const cause = errorCode(error) ?? toFailure(error).message;
        this.notice(
          `Settings could not be saved to ${this.file} (${cause}). Changes last until Belay quits.`,
        );
      }
      const settings = this.current();
      this.announce({ type: 'settings-changed', settings });
      if (this.listeners.size > 0)
        for (const message of this.takeNotices()) this.announce({ type: 'notice', message });
      return settings;
    });
  }

  /** Resolves once every change so far has been saved, or has failed to be. */
  async settled(): Promise<void> {
    await this.latest;
  }

  /** Hears of each change, and of what went wrong in making it. Gives the function that stops listening. */
  listen(listener: (event: AppEvent) => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  /** What has gone wrong that the user has not been told. */
  takeNotices(): string[] {
    return this.untold.splice(0);
  }

  private current(): Settings {
    return this.unsaved.reduce(apply, this.lastRead);
  }

  private announce(event: AppEvent): void {
    for (const listener of this.listeners) listener(event);
  }

  private notice(message: string): void {
    if (!this.told.has(message)) this.untold.push(message);
    this.told.add(message);
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.latest.then(work);
    this.latest = result.catch(() => {});
    return result;
  }

  private async locked<T>(work: () => Promise<T>): Promise<T> {
    const folder = path.dirname(this.file);
    await fs.mkdir(folder, { recursive: true, mode: 0o700 });
    // Or the lock would be tried again and again in a folder that can never hold it.
    await fs.access(folder, fs.constants.W_OK);
    const release = await lock(this.file, LOCKING);
    try {
      return await work();
    } finally {
      await release().catch(() => {});
    }
  }

  private async load(): Promise<Stored> {
    try {
      const stored = parseStoredJson(await fs.readFile(this.file, 'utf8'));
      return (
        settingsSchema.safeParse(stored).data ?? (versionOf(stored) > SETTINGS_VERSION ? 'newer' : 'damaged')
      );
    } catch (error) {
      if (errorCode(error) === 'ENOENT') return defaultSettings();
      throw error;
    }
  }

  private async loadOrPutAside(): Promise<Settings> {
    const stored = await this.load();
    if (typeof stored !== 'string') return stored;
    const day = new Date().toISOString().slice(0, 10);
    const aside = this.file.replace(/json$/, `${stored}-${day}-${randomBytes(4).toString('hex')}.json`);
    await fs.rename(this.file, aside);
    const cause = stored === 'newer' ? 'were written by a newer Belay' : 'could not be understood';
    this.notice(`Your settings ${cause}. They are kept in ${aside}, and Belay has started with new ones.`);
    return defaultSettings();
  }

  private async save(): Promise<void> {
    this.lastRead = await this.loadOrPutAside();
    const settings = this.current();
    await writeFileAtomic(this.file, `${JSON.stringify(settings, null, 2)}\n`, { mode: 0o600 });
    this.lastRead = settings;
    this.unsaved = [];
  }
}
