import type { Command } from '../command';
import { openCommand } from './open';
import { serveCommand } from './serve';

export const APP_COMMANDS: readonly Command[] = [openCommand, serveCommand];
