import type { Command } from '../command';

export const APP_COMMANDS: readonly Command[] = [];
