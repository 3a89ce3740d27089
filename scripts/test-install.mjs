// `npm run test:install`: the slow checks, as root on Debian or Ubuntu. They install the deb and remove it again.
import { findElectron } from './runtimes.mjs';
import { install } from './steps.mjs';
import { ensureChromium, PLAYWRIGHT, requirePrograms, runOnScreen } from './test-setup.mjs';

install();
if (!findElectron()) {
  console.error("Electron's binary cannot be had. ELECTRON_OVERRIDE_DIST_PATH can name one.");
  process.exit(1);
}
requirePrograms({
  'xvfb-run': ['xvfb', 'xauth'],
  gio: 'libglib2.0-bin',
  'desktop-file-validate': 'desktop-file-utils',
  'update-mime-database': 'shared-mime-info',
  readelf: 'binutils',
  ps: 'procps',
});
await ensureChromium();
runOnScreen([PLAYWRIGHT, 'test', '--project=install', ...process.argv.slice(2)]);
