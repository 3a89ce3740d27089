// Makes dist/ fit to ship. npm runs this for `npm pack`, and when it installs Belay from a Git URL.
import { writeLicenses } from './licenses.mjs';
import { install, run } from './steps.mjs';

// `npm install --global <url>` hands these down, and they would send the build tools elsewhere.
for (const name of Object.keys(process.env))
  if (/^npm_config_(global|location|prefix|dry.run)$/i.test(name)) delete process.env[name];
install();
// Nothing is printed, since the output of `npm pack` is read by scripts.
run(process.execPath, ['scripts/build.mjs']);
writeLicenses();
