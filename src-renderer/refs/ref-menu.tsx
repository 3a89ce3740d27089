import { Copy, Eye, GitCompareArrows } from 'lucide-react';
import type { ReactNode } from 'react';
import type { NamedRef } from '../../src-shared/contract/log';
import { isRevisionPart } from '../../src-shared/filter/edit';
import { bridge } from '../bridge';
import { editFilter } from '../filter/parsed-filter';
import { Slot } from '../shell/slot';
import { setFilter } from '../state/view';
import { MenuItem, MenuSeparator } from '../ui/menu';
import { copyText, toastError } from '../ui/toast';

export const NOT_PUSHED = '--branches --not --remotes';

/** The short name, unless something else has it too. */
async function revisionOf({ name, shortName, oid }: NamedRef): Promise<string> {
  const found = await bridge.call('log.resolve', { revision: shortName }).catch(() => null);
  return found?.oid === oid && !/^['"-]/.test(shortName) ? shortName : name;
}

async function compare(gitRef: NamedRef): Promise<void> {
  const [head, revision] = await Promise.all([bridge.call('log.head', {}), revisionOf(gitRef)]);
  const current =
    head.branch && head.oid
      ? await revisionOf({ ...gitRef, name: 'HEAD', shortName: head.branch, oid: head.oid })
      : 'HEAD';
  setFilter(`${current}...${revision} --left-right --cherry-mark --boundary`);
}

export function RefMenu({ gitRef }: { gitRef: NamedRef }): ReactNode {
  return (
    <>
      <MenuItem
        icon={Eye}
        onSelect={() => void revisionOf(gitRef).then((revision) => editFilter(isRevisionPart, [revision]))}
      >
        Show only {gitRef.shortName}
      </MenuItem>
      <MenuItem
        icon={GitCompareArrows}
        disabled={gitRef.isCurrent}
        onSelect={() => void compare(gitRef).catch(toastError)}
      >
        Compare with current branch
      </MenuItem>
      <Slot name="RefMenu" gitRef={gitRef} />
      <MenuSeparator />
      <MenuItem icon={Copy} onSelect={() => copyText(gitRef.shortName, 'the name')}>
        Copy name
      </MenuItem>
    </>
  );
}
