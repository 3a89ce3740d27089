import { createContext, type ReactNode, useContext, useEffect, useRef } from 'react';
import { type Command, useCommands } from '../state/commands';
import { openPage, useView } from '../state/view';

const IsShown = createContext(true);

/** A page that replaces one of the same title must not inherit its state. */
let opened = 0;

/** Back returns the keyboard to where it was in the page. */
function FullPage({ title, children }: { title: string; children: ReactNode }): ReactNode {
  const isShown = useView(({ pages }) => pages.at(-1)?.title === title);
  const focused = useRef<HTMLElement>(null);
  useEffect(() => void (isShown && focused.current?.focus()), [isShown]);
  return (
    <div
      className="contents"
      onFocus={({ currentTarget, target }) => currentTarget.contains(target) && (focused.current = target)}
    >
      <IsShown value={isShown}>{children}</IsShown>
    </div>
  );
}

export function openFullPage(title: string, content: ReactNode): void {
  openPage({
    title,
    full: true,
    content: (
      <FullPage key={opened++} title={title}>
        {content}
      </FullPage>
    ),
  });
}

/** `useCommands`, except while another page covers this one. */
export function useShownCommands(commands: readonly Command[]): void {
  useCommands(useContext(IsShown) ? commands : []);
}
