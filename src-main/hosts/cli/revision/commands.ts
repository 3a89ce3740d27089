import type { Command } from '../command';

export const REVISION_COMMANDS: readonly Command[] = [];
