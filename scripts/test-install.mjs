// `npm run test:install`: the slow checks, on Linux. They need Electron, a Chromium and the npm registry.
import { install, run } from './steps.mjs';

install();
const command = [
  'node_modules/@playwright/test/cli.js',
  'test',
  '--project=install',
  ...process.argv.slice(2),
];
if (process.env.DISPLAY) run(process.execPath, command);
else run('xvfb-run', ['-a', '-s', '-screen 0 1920x1200x24', process.execPath, ...command]);
