import type { Command } from '../command';
import { BLAME } from './blame';
import { DIFF } from './diff';

export const DIFF_COMMANDS: readonly Command[] = [DIFF, BLAME];
