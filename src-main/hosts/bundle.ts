import path from 'node:path';

/** The files that `npm run build` puts beside each host's entry point, and the icon that ships with them. */
export interface Bundle {
  readonly workerFile: string;
  readonly preloadFile: string;
  readonly rendererFolder: string;
  readonly iconFile: string;
}

export function bundleIn(folder: string): Bundle {
  return {
    workerFile: path.join(folder, 'worker.cjs'),
    preloadFile: path.join(folder, 'preload.cjs'),
    rendererFolder: path.join(folder, 'renderer'),
    iconFile: path.join(folder, '../assets/icons/256x256.png'),
  };
}
