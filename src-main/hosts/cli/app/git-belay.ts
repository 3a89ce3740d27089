#!/usr/bin/env node
import { createRequire } from 'node:module';

/* The entry point of `git belay`. It is `belay`, but with no path it opens the repository that Git is run in. */

const [first] = process.argv.slice(2);
if (first === undefined || (first.startsWith('-') && !['-h', '--help', '-v', '--version'].includes(first)))
  process.argv.splice(2, 0, 'open', '.');
createRequire(__filename)('./belay.cjs');
