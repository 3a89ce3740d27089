// `npm start -- [path]`: installs, builds and opens the app.
import path from 'node:path';
import { build, install, ROOT, run } from './steps.mjs';

install();
build();
// npm runs scripts in the project's folder, but a relative path was typed in the user's.
run(process.execPath, [path.join(ROOT, 'dist/belay.cjs'), 'open', '--wait', ...process.argv.slice(2)], {
  cwd: process.env.INIT_CWD ?? process.cwd(),
});
