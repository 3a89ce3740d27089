// Makes dist/ fit to ship. npm runs this for `npm pack`, and when it installs Belay from a Git URL.
import fs from 'node:fs';
import path from 'node:path';
import { writeLicenses } from './licenses.mjs';
import { install, ROOT, run } from './steps.mjs';

/**
 * For `npm install --global <Git URL>`, npm prepares a temporary clone with an install that is global too. That
 * puts a link to the clone where Belay is about to be unpacked, and the clone is then deleted, Belay and all.
 */
function undoLinkToClone({ _PACOTE_NO_PREPARE_: isClone, npm_config_global_prefix: prefix }) {
  if (!isClone || !prefix) return;
  const place = path.join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules/belay');
  if (!fs.lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink()) return;
  if (!fs.existsSync(place) || fs.realpathSync(place) !== fs.realpathSync(ROOT)) return;
  fs.unlinkSync(place);
  fs.mkdirSync(place);
}

undoLinkToClone(process.env);
// These would send the build tools elsewhere.
const elsewhere = /^npm_config_(global|location|prefix|dry.run)$/i;
for (const name of Object.keys(process.env))
  if (elsewhere.test(name)) Reflect.deleteProperty(process.env, name);
install();
run(process.execPath, ['scripts/build.mjs']);
writeLicenses();
