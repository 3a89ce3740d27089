import type { changesMethods } from '../../../src-shared/contract/changes';
import type { EngineHandlers } from '../engine';

export const changesHandlers: EngineHandlers<typeof changesMethods> = {};
