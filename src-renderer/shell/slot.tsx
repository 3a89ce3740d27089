import type { ComponentType, ReactNode } from 'react';
import { MenuSeparator } from '../ui/menu';
import { Boundary } from '../ui/states';
import type { Actions, Feature, SlotProps } from './feature';

let features: readonly Feature[] = [];

/** Called once, before the first render. Features use the shell, so the shell does not import them. */
export function installFeatures(all: readonly Feature[]): void {
  features = all;
}

/** Whatever the features put in one place of the window. */
export function Slot<Name extends keyof SlotProps>({
  name,
  ...props
}: { name: Name } & SlotProps[Name]): ReactNode {
  return features.map((feature, index) => {
    const Part = feature[name] as ComponentType<object> | undefined;
    return (
      Part && (
        <Boundary key={index}>
          {name.endsWith('Menu') && <MenuSeparator />}
          <Part {...props} />
        </Boundary>
      )
    );
  });
}

export const actions: Actions = {
  checkOut: (target) => features.forEach((feature) => feature.checkOut?.(target)),
  openReflog: (ref) => features.forEach((feature) => feature.openReflog?.(ref)),
};
