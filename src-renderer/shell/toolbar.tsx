import {
  ArrowLeft,
  ArrowRight,
  ChevronDown,
  FolderGit2,
  FolderOpen,
  GitBranch,
  GitCommitHorizontal,
  PanelLeft,
} from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { stepFilterHistory, useFilterHistory } from '../filter/filter-history';
import { FilterLine } from '../filter/filter-line';
import { SavedFilters } from '../filter/saved-filters';
import { goToHead } from '../log/history';
import { closeRepository, openRepository, shortPath, useRepository } from '../state/app';
import { useCall } from '../state/calls';
import { runCommand, useCommands } from '../state/commands';
import { useSettings } from '../state/settings';
import { Button, IconButton } from '../ui/button';
import { shortId } from '../ui/format';
import { Menu, MenuItem, MenuLabel, MenuSeparator } from '../ui/menu';
import { IS_MAC } from '../ui/shortcuts';
import { Tooltip } from '../ui/tooltip';
import { chooseRepository } from '../welcome/choose-repository';
import { Slot } from './slot';

const MAX_RECENT = 8;
const MOUSE_STEPS: Readonly<Record<number, -1 | 1>> = { 3: -1, 4: 1 };

export function Toolbar(): ReactNode {
  return (
    <header className="bg-panel flex h-11 shrink-0 items-center gap-1 border-b px-2">
      <IconButton
        icon={PanelLeft}
        label="Show or hide the sidebar"
        onClick={() => runCommand('view.sidebar')}
      />
      <RepositoryMenu />
      <HeadButton />
      <FilterHistoryButtons />
      <FilterLine />
      <div className="flex shrink-0 items-center gap-1">
        <SavedFilters />
        <Slot name="Toolbar" />
      </div>
    </header>
  );
}

function RepositoryMenu(): ReactNode {
  const { name, path } = useRepository();
  const others = useSettings((settings) => settings.recent).filter((recent) => recent.path !== path);
  return (
    <h1 className="flex min-w-0">
      <Menu
        trigger={
          <Button variant="quiet" title={path} className="shrink gap-1! px-2! font-semibold">
            <span className="max-w-44 truncate">{name}</span>
            <ChevronDown aria-hidden className="text-muted size-3" />
          </Button>
        }
      >
        <MenuItem icon={FolderOpen} shortcut="Mod+O" onSelect={chooseRepository}>
          Open repository…
        </MenuItem>
        <MenuItem onSelect={closeRepository}>Close repository</MenuItem>
        <Slot name="RepositoryMenu" />
        <MenuSeparator />
        {others.length > 0 && <MenuLabel>Recent</MenuLabel>}
        {others.slice(0, MAX_RECENT).map((recent) => (
          <MenuItem key={recent.path} icon={FolderGit2} onSelect={() => void openRepository(recent.path)}>
            {shortPath(recent.path)}
          </MenuItem>
        ))}
      </Menu>
    </h1>
  );
}

function HeadButton(): ReactNode {
  const { data: head } = useCall('log.head', {});
  return (
    head && (
      <Tooltip text="Go to HEAD">
        <Button
          variant="quiet"
          icon={head.branch ? GitBranch : GitCommitHorizontal}
          className="text-muted min-w-0 shrink px-2! font-normal"
          onClick={goToHead}
        >
          <span className="max-w-40 truncate">
            {head.branch ?? `HEAD at ${head.oid ? shortId(head.oid) : 'nothing'}`}
          </span>
        </Button>
      </Tooltip>
    )
  );
}

function FilterHistoryButtons(): ReactNode {
  const isFirst = useFilterHistory(({ at }) => at === 0);
  const isLast = useFilterHistory(({ at, lines }) => at === lines.length - 1);
  // On a Mac, Option and an arrow move the caret by a word.
  useCommands([
    {
      id: 'filter.back',
      title: 'Previous filter',
      group: 'Go',
      shortcut: IS_MAC ? 'Mod+[' : 'Alt+Left',
      disabled: isFirst,
      run: () => stepFilterHistory(-1),
    },
    {
      id: 'filter.forward',
      title: 'Next filter',
      group: 'Go',
      shortcut: IS_MAC ? 'Mod+]' : 'Alt+Right',
      disabled: isLast,
      run: () => stepFilterHistory(1),
    },
  ]);
  useEffect(() => {
    const onMouseUp = (event: MouseEvent): void => {
      const step = MOUSE_STEPS[event.button];
      if (!step) return;
      event.preventDefault();
      stepFilterHistory(step);
    };
    addEventListener('mouseup', onMouseUp);
    return () => removeEventListener('mouseup', onMouseUp);
  }, []);
  return (
    <div className="flex px-1">
      <IconButton
        icon={ArrowLeft}
        label="Previous filter"
        disabled={isFirst}
        onClick={() => stepFilterHistory(-1)}
      />
      <IconButton
        icon={ArrowRight}
        label="Next filter"
        disabled={isLast}
        onClick={() => stepFilterHistory(1)}
      />
    </div>
  );
}
