import { type ReactNode, useState } from 'react';
import type { Preferences } from '../../src-shared/settings';
import { bridge } from '../bridge';
import { THEMES } from '../desktop/appearance';
import { ZOOM_STEPS } from '../desktop/native-window';
import { CONTEXTS, TAB_WIDTHS, useTabWidth, WHITESPACE } from '../diff/options-menu';
import { useCanLaunch } from '../files/launch';
import { shortPath } from '../state/app';
import { useCall } from '../state/calls';
import { setPreferences, useSettings } from '../state/settings';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { capitalised, plural } from '../ui/format';
import { toastError } from '../ui/toast';
import { formatSize } from '../ui/visible-text';
import { Choice, Hint, ProgramField, Section, Switch } from './fields';

export function SettingsDialog({ close }: { close: () => void }): ReactNode {
  const isDesktop = useCanLaunch();
  return (
    <Dialog wide title="Settings" onClose={close} footer={<Button onClick={close}>Close</Button>}>
      <Appearance hasZoom={isDesktop} />
      <Diffs />
      {isDesktop && (
        <Section title="Programs">
          <ProgramField name="editor" label="Editor" example="code --goto $FILE:$LINE" />
          <ProgramField name="diffTool" label="Diff tool" example="meld $LOCAL $REMOTE" />
          <ProgramField name="terminal" label="Terminal" example="kitty" />
          <Hint>
            For a well-known program, its name is enough. Left empty, your own Git config decides, and then
            what is installed. A repository has no say.
          </Hint>
        </Section>
      )}
      <Section title="Signatures">
        <Switch name="checksSignatures">
          Check a signed commit or tag when it is opened, with gpg, gpgsm or ssh-keygen
        </Switch>
      </Section>
      <Cache />
    </Dialog>
  );
}

function Appearance({ hasZoom }: { hasZoom: boolean }): ReactNode {
  const { theme, dates, zoom, fileList } = useSettings(({ preferences }) => preferences);
  return (
    <Section title="Appearance">
      <div className="grid grid-cols-2 gap-x-5 gap-y-2">
        <Choice
          label="Theme"
          value={theme}
          options={THEMES.map(([each, text]) => [each, capitalised(text)])}
          onChange={(value) => setPreferences({ theme: value })}
        />
        <Choice
          label="Dates"
          value={dates}
          options={[
            ['relative', 'Relative'],
            ['absolute', 'Absolute'],
          ]}
          onChange={(value) => setPreferences({ dates: value })}
        />
        <Choice
          label="Files"
          value={fileList}
          options={[
            ['flat', 'As a list'],
            ['tree', 'As a tree'],
          ]}
          onChange={(value) => setPreferences({ fileList: value })}
        />
        {hasZoom && (
          <Choice
            label="Zoom"
            value={zoom}
            options={ZOOM_STEPS.map((step) => [step, `${Math.round(step * 100)}%`])}
            onChange={(value) => setPreferences({ zoom: value })}
          />
        )}
      </div>
    </Section>
  );
}

function Diffs(): ReactNode {
  const { diffLayout, diffWhitespace, diffContext } = useSettings(({ preferences }) => preferences);
  const [tabWidth, setTabWidth] = useTabWidth();
  const whitespace = Object.entries(WHITESPACE).map(
    ([each, { label }]) => [each as Preferences['diffWhitespace'], label] as const,
  );
  return (
    <Section title="Diffs">
      <div className="grid grid-cols-2 gap-x-5 gap-y-2">
        <Choice
          label="Layout"
          value={diffLayout}
          options={[
            ['unified', 'Unified'],
            ['split', 'Side by side'],
          ]}
          onChange={(value) => setPreferences({ diffLayout: value })}
        />
        <Choice
          label="Whitespace"
          value={diffWhitespace}
          options={whitespace}
          onChange={(value) => setPreferences({ diffWhitespace: value })}
        />
        <Choice
          label="Context"
          value={diffContext}
          options={CONTEXTS.map((lines) => [lines, plural(lines, 'line')])}
          onChange={(value) => setPreferences({ diffContext: value })}
        />
        <Choice
          label="Tab width"
          value={tabWidth}
          options={TAB_WIDTHS.map((width) => [width, `${width} columns`])}
          onChange={setTabWidth}
        />
      </div>
      <Switch name="diffWrap">Wrap long lines</Switch>
    </Section>
  );
}

function Cache(): ReactNode {
  const { data: usage, retry } = useCall('cache.usage', {}, { isBrief: true });
  const [isClearing, setClearing] = useState(false);
  const clear = (): void => {
    setClearing(true);
    bridge
      .call('cache.clear', {})
      .finally(() => setClearing(false))
      .then(retry, toastError);
  };
  return (
    <Section title="Cache">
      <Switch name="indexesChanges">Index changes, to search inside them quickly</Switch>
      <div className="flex items-center gap-3">
        <p
          role="status"
          className="text-muted min-w-0 flex-1 truncate text-sm select-text"
          title={usage?.folder}
        >
          {usage &&
            (usage.bytes === 0
              ? 'Empty. It fills as you work.'
              : `${formatSize(usage.bytes)} in ${shortPath(usage.folder)}. Clearing it loses nothing.`)}
        </p>
        <Button small disabled={isClearing || !usage?.bytes} onClick={clear}>
          Clear the cache
        </Button>
      </div>
    </Section>
  );
}
