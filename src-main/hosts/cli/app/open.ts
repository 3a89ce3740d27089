import path from 'node:path';
import type { Target } from '../../../../src-shared/contract/app';
import type { Environment } from '../../../base/environment';
import { startProgram } from '../../../base/start-program';
import type { Command } from '../command';
import { type DesktopApp, findDesktopApp, hasDisplay } from './desktop';
import { serve } from './serve';
import { readWindowArguments } from './window-arguments';

export const openCommand: Command = {
  name: 'open',
  summary: 'Open the window (the word "open" may be left out)',
  paged: false,
  help: () => `usage: belay [open] [--wait] [<path>] [<filter>...]

Opens the repository that holds <path>, the view in a .belay shortcut, or the welcome screen. Further words go to
the filter line: belay . --author=zoe. Without Electron or without a display, it does as "belay serve" does.

  --wait            Stay until the app quits, and show its messages. If it is running already, return at once.
  --filter=<text>   The filter line, as one word.
`,
  async run(args, context) {
    const { target, options } = readWindowArguments(args, ['--wait'], context);
    const inBrowser = (reason: string): Promise<number> => {
      context.stdout.write(`${reason}, so Belay runs in a browser.\n`);
      return serve(target, 0, true, context);
    };
    const app = findDesktopApp(path.dirname(__dirname), context.env);
    if (!app) return inBrowser("Electron's binary cannot be had");
    if (!hasDisplay(context.env)) return inBrowser('There is no display');

    const wait = options.has('--wait');
    const outcome = await start(app, target, wait, context.env);
    if (typeof outcome === 'number') return outcome;
    return inBrowser(`Electron did not start (${outcome}${wait ? '' : '; "belay open --wait" shows why'})`);
  },
};

/** Gives an exit status, or what ended the app as it started. */
function start(
  app: DesktopApp,
  target: Target | null,
  wait: boolean,
  env: Environment,
): Promise<number | string> {
  const words = target ? [target.path, ...(target.filter === null ? [] : [`--filter=${target.filter}`])] : [];
  // The app outlives this command, and on Windows would keep the folder from being moved.
  const options = { cwd: path.dirname(app.program), env: { ...env, ELECTRON_RUN_AS_NODE: undefined } };
  return startProgram(app.program, [...app.args, ...words], options, wait);
}
