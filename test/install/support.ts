import { execFileSync, spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import type { Page } from '@playwright/test';
import { build, type Fixture } from '../support/fixture';
import { expect, ROOT } from '../support/window';

export function npm(args: string[], cwd = ROOT) {
  // The npm that started these tests has left its settings for this project in the environment.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle)_/.test(name)),
  );
  return execFileSync('npm', args, { cwd, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
}

/** Starts a program, and waits for a line of its output. */
export async function startUntil(
  pattern: RegExp,
  program: string,
  args: string[],
  options: { cwd: string; env: Record<string, string> },
) {
  const child = spawn(program, args, options);
  const lines: string[] = [];
  const found = await new Promise<string>((resolve, reject) => {
    child.on('error', reject).on('close', () => reject(new Error(`${program} ended:\n${lines.join('\n')}`)));
    for (const stream of [child.stdout, child.stderr]) {
      createInterface(stream).on('line', (line) => {
        lines.push(line);
        const match = pattern.exec(line);
        if (match) resolve(match[0]);
      });
    }
  });
  return { child, found, lines };
}

/** `a---b` on main, `lost` on nothing, and `c` on a detached HEAD. */
export const sample = () => build('a-b main', 'a-lost', 'b-c HEAD');

/** The history, a commit's changes and the safety panel each come from a worker thread of their own. */
export async function expectWorkingWindow(page: Page, repo: Fixture) {
  await page
    .getByRole('grid', { name: 'History' })
    .locator(`[data-oid="${repo.id('a')}"]`)
    .click();
  await expect(page.getByText('a.txt').first()).toBeVisible();
  await expect(
    page.getByRole('region', { name: 'Safety' }).getByRole('button', { name: 'Create branch' }).first(),
  ).toBeVisible();
}
