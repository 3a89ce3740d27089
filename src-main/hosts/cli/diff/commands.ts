import type { Command } from '../command';

export const DIFF_COMMANDS: readonly Command[] = [];
