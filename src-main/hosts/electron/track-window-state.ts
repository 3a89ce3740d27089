import type { BrowserWindow } from 'electron';
import type { WindowState } from './bounds';

const SAVE_AFTER_MS = 500;
const MAX_FRAME_SIZE = { x: 16, y: 80 };

/**
 * Calls `save` when a window stops moving or resizing, and as it closes. Returns a function that gives its current
 * state, in the coordinates that would open it at the same position again.
 */
export function trackWindowState(
  window: BrowserWindow,
  asked: WindowState,
  save: (state: WindowState) => void,
): () => WindowState {
  // An X11 window manager puts its frame where the window was asked to be, and the window then reports the inside.
  // Left uncorrected, each start would be a title bar lower.
  let frame = { x: 0, y: 0 };
  window.webContents.once('did-finish-load', () => {
    const shown = window.getNormalBounds();
    const [x, y] = [shown.x - asked.x, shown.y - asked.y];
    if (x >= 0 && y >= 0 && x <= MAX_FRAME_SIZE.x && y <= MAX_FRAME_SIZE.y) frame = { x, y };
  });
  const current = (): WindowState => {
    const { x, y, width, height } = window.getNormalBounds();
    return { x: x - frame.x, y: y - frame.y, width, height, maximized: window.isMaximized() };
  };

  let timer: NodeJS.Timeout | undefined;
  const saveSoon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => save(current()), SAVE_AFTER_MS);
  };
  window.on('resize', saveSoon).on('move', saveSoon);
  window.on('close', () => save(current())).on('closed', () => clearTimeout(timer));
  return current;
}
