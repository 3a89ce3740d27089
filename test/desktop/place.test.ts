import { EventEmitter } from 'node:events';
import { expect, test } from 'vitest';
import { trackWindowState } from '../../src-main/hosts/electron/track-window-state';

test.each([
  ['under no frame', { x: 0, y: 0 }],
  ['under an X11 frame', { x: 1, y: 20 }],
])('a window that was moved opens where it was left, %s', (_, frame) => {
  const asked = { x: 100, y: 100, width: 900, height: 600, maximized: false };
  const bounds = { ...asked, x: asked.x + frame.x, y: asked.y + frame.y };
  const webContents = new EventEmitter();
  const window = Object.assign(new EventEmitter(), {
    webContents,
    getNormalBounds: () => bounds,
    isMaximized: () => false,
  });
  const saved: unknown[] = [];
  trackWindowState(window as never, asked, (place) => saved.push(place));
  webContents.emit('did-finish-load');
  bounds.x += 50;
  window.emit('close');
  expect(saved).toEqual([{ ...asked, x: 150 }]);
});
