#!/usr/bin/env node
// Stands in for fpm, which electron-builder would download: it turns the same arguments into a call of dpkg-deb.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';

const SINGLE = `architecture after-install after-remove description version package name maintainer vendor url
  category license iteration deb-priority deb-compression`;
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    ...Object.fromEntries(SINGLE.split(/\s+/).map((name) => [name, { type: 'string' }])),
    source: { type: 'string', short: 's' },
    target: { type: 'string', short: 't' },
    depends: { type: 'string', short: 'd', multiple: true },
    'deb-recommends': { type: 'string', multiple: true },
    force: { type: 'boolean' },
  },
});

const root = fs.mkdtempSync(path.join(os.tmpdir(), 'belay-deb-'));
process.on('exit', () => fs.rmSync(root, { recursive: true, force: true }));
for (const mapping of positionals) {
  const at = mapping.lastIndexOf('=');
  fs.cpSync(mapping.slice(0, at), path.join(root, mapping.slice(at + 1)), {
    recursive: true,
    verbatimSymlinks: true,
  });
}
const kilobytes = Number.parseInt(execFileSync('du', ['-sk', '--apparent-size', root], { encoding: 'utf8' }));
const fields = {
  Package: values.name,
  Version: [values.version, values.iteration].filter(Boolean).join('-'),
  Architecture: values.architecture,
  Maintainer: values.maintainer,
  'Installed-Size': kilobytes,
  Depends: values.depends?.join(', '),
  Recommends: values['deb-recommends']?.join(', '),
  Section: values.category,
  Priority: values['deb-priority'],
  // electron-builder insists on a home page, and dpkg does not.
  Homepage: /^https?:/.test(values.url ?? '') ? values.url : undefined,
  Description: values.description,
};
const control = path.join(root, 'DEBIAN');
fs.mkdirSync(control);
fs.writeFileSync(
  path.join(control, 'control'),
  Object.entries(fields)
    .map(([name, value]) => (value ? `${name}: ${value}\n` : ''))
    .join(''),
);
for (const [name, file] of Object.entries({
  postinst: values['after-install'],
  postrm: values['after-remove'],
}))
  fs.writeFileSync(path.join(control, name), fs.readFileSync(file), { mode: 0o755 });
execFileSync('chmod', ['-R', 'u+w,go-w,a+rX', root]);
execFileSync(
  'dpkg-deb',
  ['--root-owner-group', `-Z${values['deb-compression']}`, '-z3', '--build', root, values.package],
  { stdio: 'inherit' },
);
