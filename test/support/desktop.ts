import fs from 'node:fs';
import path from 'node:path';
import type { Page } from '@playwright/test';
import { tempDir } from './fixture';
import { expect, type Launched } from './window';

/* The system around the window, in either host. */

export function readClipboard({ page, electron }: Launched): Promise<string> {
  return electron
    ? electron.evaluate(({ clipboard }) => clipboard.readText())
    : page.evaluate(() => navigator.clipboard.readText());
}

/** Runs `act`, which saves a file, and accepts the name that is offered. */
export async function expectSave({ page, electron }: Launched, act: () => Promise<unknown>) {
  const folder = tempDir();
  const saved = () => fs.readdirSync(folder).filter((name) => !name.endsWith('.part'));
  if (electron) {
    await electron.evaluate(({ dialog }, into) => {
      dialog.showSaveDialog = async (_window, { defaultPath }) => ({
        canceled: false,
        filePath: `${into}/${defaultPath.split(/[\\/]/).at(-1)}`,
      });
    }, folder);
    await act();
    await expect.poll(saved).toHaveLength(1);
  } else {
    const [download] = await Promise.all([page.waitForEvent('download'), act()]);
    await download.saveAs(path.join(folder, download.suggestedFilename()));
  }
  const [name] = saved();
  const file = path.join(folder, name);
  return { name, file, content: fs.readFileSync(file) };
}

/** Stands in for the user's browser, so that no link is followed. Gives the function that lists them. */
export async function catchLinks({ page, electron }: Launched): Promise<() => Promise<string[]>> {
  const read = () => globalThis.links;
  if (electron) {
    await electron.evaluate(({ shell }) => {
      globalThis.links = [];
      shell.openExternal = async (url) => void globalThis.links.push(url);
    });
    return () => electron.evaluate(read);
  }
  await page.evaluate(() => {
    globalThis.links = [];
    window.open = (url) => (globalThis.links.push(url), null);
  });
  return () => page.evaluate(read);
}

/** Runs the first command that the palette finds for a text. */
export async function runFromPalette(page: Page, text: string) {
  await page.keyboard.press('ControlOrMeta+K');
  const palette = page.getByRole('dialog', { name: 'Commands' });
  await expect(palette.getByRole('combobox')).toBeFocused();
  await page.keyboard.type(text);
  await expect(palette.getByRole('option', { selected: true })).toContainText(text);
  await page.keyboard.press('Enter');
  await expect(palette).toBeHidden();
}
