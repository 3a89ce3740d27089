import { appMethods } from './app';
import { changesMethods } from './changes';
import { journalMethods } from './journal';
import { logMethods } from './log';
import type { InputOf, OutputOf, PartOf } from './method';
import { programMethods } from './programs';
import { safetyMethods } from './safety';

/** All that the renderer can ask. This one map types both ends, and checks every argument. */
export const contract = {
  ...appMethods,
  ...logMethods,
  ...safetyMethods,
  ...changesMethods,
  ...journalMethods,
  ...programMethods,
};

export type Contract = typeof contract;
export type MethodName = keyof Contract;
export type Input<Name extends MethodName> = InputOf<Contract[Name]>;
export type Output<Name extends MethodName> = OutputOf<Contract[Name]>;
export type Part<Name extends MethodName> = PartOf<Contract[Name]>;
