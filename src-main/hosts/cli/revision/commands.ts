import type { Command } from '../command';
import { MERGE_BASE } from './merge-base';
import { REV_LIST } from './rev-list';
import { REV_PARSE } from './rev-parse';

export const REVISION_COMMANDS: readonly Command[] = [REV_LIST, REV_PARSE, MERGE_BASE];
