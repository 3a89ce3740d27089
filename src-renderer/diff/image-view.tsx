import clsx from 'clsx';
import { type ReactNode, useState } from 'react';
import type { BySide, Version } from '../../src-shared/contract/changes';
import { readBlob } from '../files/bytes';
import { useAsyncResult } from '../files/use-async-result';
import { Button } from '../ui/button';
import { ErrorState, LoadingState } from '../ui/states';
import { formatSize } from '../ui/visible-text';

export interface ImageSource {
  readonly version: Version;
  readonly type: string;
}

interface Picture {
  readonly url: string;
  readonly size: number;
  /** Null if the browser cannot draw it. */
  readonly shape: { readonly width: number; readonly height: number } | null;
}

const MODES = ['Side by side', 'Swipe', 'Difference'] as const;
/** An icon is drawn larger, with its pixels square. */
const MIN_DRAWN_SIZE = 96;

/*
 * An image is only ever the source of an `img`, where an SVG runs no script and fetches nothing. Its address
 * is a `data:` one, which has no origin: a `blob:` opened in a tab of its own would have this page's.
 */
async function loadPicture({ version, type }: ImageSource, signal: AbortSignal): Promise<Picture> {
  const blob = new Blob([await readBlob(version, signal)], { type });
  const url = await new Promise<string>((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
  const shape = await new Promise<Picture['shape']>((resolve) => {
    const image = new Image();
    image.onload = () => resolve({ width: image.naturalWidth, height: image.naturalHeight });
    image.onerror = () => resolve(null);
    image.src = url;
  });
  return { url, size: blob.size, shape };
}

function caption({ size, shape }: Picture): string {
  return `${shape ? `${shape.width} × ${shape.height}` : 'Cannot be drawn'}, ${formatSize(size)}`;
}

interface Layer {
  readonly picture: Picture;
  readonly name: string;
  readonly className?: string;
  readonly clipPath?: string;
}

/** Pictures on top of one another at one scale, as large as fits but no larger than they are. */
function Stack({ layers, backdrop }: { layers: readonly Layer[]; backdrop: string }): ReactNode {
  const drawn = layers.flatMap((layer) => (layer.picture.shape ? { ...layer, ...layer.picture.shape } : []));
  const [width, height] = (['width', 'height'] as const).map((key) =>
    Math.max(1, ...drawn.map((layer) => layer[key])),
  );
  const zoom = Math.max(1, Math.floor(MIN_DRAWN_SIZE / Math.max(width!, height!)));
  const fitted = `min(${width! * zoom}px, 100cqw, ${(100 * width!) / height!}cqh)`;
  return (
    <div className="[container-type:size] flex min-h-0 w-full flex-1 items-center justify-center">
      <div
        className={clsx('outline-strong relative isolate outline', backdrop)}
        style={{ width: fitted, aspectRatio: `${width} / ${height}` }}
      >
        {drawn.map((layer) => (
          <img
            key={layer.name}
            src={layer.picture.url}
            alt={layer.name}
            draggable={false}
            className={clsx(
              'absolute top-0 left-0',
              zoom > 1 && '[image-rendering:pixelated]',
              layer.className,
            )}
            style={{
              width: `${(100 * layer.width) / width!}%`,
              height: `${(100 * layer.height) / height!}%`,
              clipPath: layer.clipPath,
            }}
          />
        ))}
      </div>
    </div>
  );
}

export function ImageView({
  sources,
  isDiff,
}: {
  sources: BySide<ImageSource | null>;
  isDiff: boolean;
}): ReactNode {
  const [mode, setMode] = useState<(typeof MODES)[number]>('Side by side');
  const [swipe, setSwipe] = useState(50);
  const { data, error, retry } = useAsyncResult(['changes.images', sources], (signal) =>
    Promise.all([sources.before, sources.after].map((source) => source && loadPicture(source, signal))),
  );
  if (error) return <ErrorState error={error} retry={retry} />;
  if (!data) return <LoadingState label="Reading the image" />;
  const [before, after] = data;
  const layers: Layer[] = [
    before && { picture: before, name: after ? 'Before' : 'Deleted' },
    after && { picture: after, name: before ? 'After' : isDiff ? 'Added' : 'Image' },
  ].flatMap((layer) => layer ?? []);
  const label = ({ name, picture }: Layer): ReactNode => (
    <p key={name} className="text-muted text-sm">
      <span className="text-fg font-medium">{name}</span> {caption(picture)}
    </p>
  );
  const overlaid = (under: Partial<Layer>, over: Partial<Layer>): Layer[] => [
    { ...layers[0]!, ...under },
    { ...layers[1]!, ...over },
  ];
  return (
    <div className="flex min-h-0 flex-1 flex-col items-center gap-2 p-3">
      {mode === 'Side by side' ? (
        <div className="flex min-h-0 w-full flex-1 gap-4">
          {layers.map((layer) => (
            <div key={layer.name} className="flex min-w-0 flex-1 flex-col items-center gap-2">
              {label(layer)}
              <Stack layers={[layer]} backdrop="checkerboard" />
            </div>
          ))}
        </div>
      ) : (
        <>
          <div className="flex gap-6">{layers.map(label)}</div>
          {mode === 'Swipe' ? (
            <Stack
              backdrop="checkerboard"
              layers={overlaid(
                { clipPath: `inset(0 ${100 - swipe}% 0 0)` },
                { clipPath: `inset(0 0 0 ${swipe}%)` },
              )}
            />
          ) : (
            <Stack backdrop="bg-[#fff]" layers={overlaid({}, { className: 'mix-blend-difference' })} />
          )}
        </>
      )}
      {before?.shape && after?.shape && (
        <div className="flex items-center gap-1">
          {MODES.map((each) => (
            <Button
              key={each}
              small
              variant="quiet"
              aria-pressed={each === mode}
              onClick={() => setMode(each)}
            >
              {each}
            </Button>
          ))}
          {mode === 'Swipe' && (
            <input
              type="range"
              aria-label="Where before gives way to after"
              className="accent-accent ml-2"
              value={swipe}
              onChange={(event) => setSwipe(event.target.valueAsNumber)}
            />
          )}
        </div>
      )}
    </div>
  );
}
