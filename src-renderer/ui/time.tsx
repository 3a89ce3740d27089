import type { ReactNode } from 'react';
import { create } from 'zustand';
import { useSettings } from '../state/settings';
import { formatAge, formatTime } from './format';

const useMinute = create(() => 0);
setInterval(() => useMinute.setState((minute) => minute + 1), 60_000);

/** A time in seconds since 1970, relative or absolute as the user prefers. The other form is its tooltip. */
export function Time({ time, className }: { time: number; className?: string }): ReactNode {
  useMinute();
  const isRelative = useSettings(({ preferences }) => preferences.dates === 'relative');
  const [age, exact] = [formatAge(time), formatTime(time)];
  return (
    <time className={className} title={isRelative ? exact : age}>
      {isRelative ? age : exact}
    </time>
  );
}
