import type { Command } from '../command';

export const SAFETY_COMMANDS: readonly Command[] = [];
