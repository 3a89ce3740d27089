import { expect, test } from 'vitest';
import { RowGeometry } from '../../src-renderer/ui/row-geometry';

test('the end of a list taller than any element is reached, asking only about nearby rows', () => {
  let asked = 0;
  const geometry = new RowGeometry(50_000_000, 100, () => (asked++, 24));
  expect(geometry.visible(geometry.last)).toEqual({ first: 49_999_995, end: 50_000_000, cut: 20 });
  expect(geometry.moved(25_000_000, 12)).toBe(25_000_000.5);
  expect(asked).toBeLessThan(30);
});

test('rows of different heights move by the pixel, and are brought into view', () => {
  const geometry = new RowGeometry(10, 60, (index) => (index === 1 ? 100 : 20));
  expect(geometry.moved(0, 45)).toBe(1.25);
  expect(geometry.moved(1.25, -45)).toBe(0);
  expect(geometry.moved(0, 1e6)).toBe(7);
  expect(geometry.showing(0, 2, 'nearest')).toBe(1.6);
  expect(geometry.showing(5, 1, 'nearest')).toBe(1);
  expect(geometry.showing(0, 6, 'center')).toBe(5);
  expect(geometry.showing(4, 6, 'center')).toBe(4);
});
