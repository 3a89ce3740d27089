import type { Command } from '../command';
import { BLAME } from './blame';
import { DIFF } from './diff';
import { SHOW } from './show';

export const DIFF_COMMANDS: readonly Command[] = [SHOW, DIFF, BLAME];
