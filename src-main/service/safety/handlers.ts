import type { safetyMethods } from '../../../src-shared/contract/safety';
import type { EngineHandlers } from '../engine';

export const safetyHandlers: EngineHandlers<typeof safetyMethods> = {};
