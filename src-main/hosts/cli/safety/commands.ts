import type { Command } from '../command';
import { lostCommand } from './lost';
import { rescueCommand } from './rescue';

export const SAFETY_COMMANDS: readonly Command[] = [lostCommand, rescueCommand];
