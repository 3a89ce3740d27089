import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import type { Command } from '../command';
import { findElectron, hasDisplay } from './desktop';
import { serve } from './serve';
import { readWindowArguments } from './window-arguments';

export const openCommand: Command = {
  name: 'open',
  summary: 'Open the window (the word "open" may be left out)',
  paged: false,
  help: () => `usage: belay [open] [--wait] [<path>] [<filter>...]

Opens the repository that holds <path>, or the welcome screen. Further words go to the filter line:
belay . --author=zoe. Without Electron or without a display, it does as "belay serve" does.

  --wait            Stay until the window is closed.
  --filter=<text>   The filter line, as one word.
`,
  async run(args, context) {
    const { target, options } = readWindowArguments(args, ['--wait'], context);
    const root = path.dirname(__dirname);
    const electron = findElectron(root, context.env);
    if (!electron || !hasDisplay(context.env)) {
      const reason = electron ? 'There is no display' : "Electron's binary cannot be had";
      context.stdout.write(`${reason}, so Belay runs in a browser.\n`);
      return serve(target, 0, true, context);
    }

    const wait = options.has('--wait');
    const words = [root];
    // Chromium refuses to run its sandbox as root.
    if (process.getuid?.() === 0) words.push('--no-sandbox');
    if (target) words.push(target.path, ...(target.filter === null ? [] : [`--filter=${target.filter}`]));
    const env = { ...context.env, ELECTRON_RUN_AS_NODE: undefined };
    const child = spawn(electron, words, { env, detached: !wait, stdio: wait ? 'inherit' : 'ignore' });
    if (wait) return ((await once(child, 'exit'))[0] as number | null) ?? 1;
    await once(child, 'spawn');
    child.unref();
    return 0;
  },
};
