import type { logMethods } from '../../../src-shared/contract/log';
import type { EngineHandlers } from '../engine';

export const logHandlers: EngineHandlers<typeof logMethods> = {};
