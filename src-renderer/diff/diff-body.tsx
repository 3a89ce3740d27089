import { Download, Equal, File } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ChangedFile, Content, Version } from '../../src-shared/contract/changes';
import { saveVersion } from '../files/bytes';
import { setPreferences } from '../state/settings';
import { Button } from '../ui/button';
import { EmptyState } from '../ui/states';
import { CodeView, type CodeViewProps } from './code/code-view';
import { ContentCards } from './content-cards';
import type { LoadedDiff } from './document';
import { type ImageSource, ImageView } from './image-view';

interface DiffBodyProps {
  readonly file: ChangedFile;
  readonly diff: LoadedDiff;
  readonly code: Omit<CodeViewProps, 'document'>;
  /** Draw an SVG in place of its source. */
  readonly isPreview: boolean;
  readonly ignoresWhitespace: boolean;
  readonly onForce: () => void;
}

const SHOWABLE: readonly Content['kind'][] = ['text', 'large', 'binary', 'image', 'lfs', 'link'];
const SAVABLE: readonly Content['kind'][] = ['text', 'large', 'binary', 'image'];

export function isSvg({ path }: ChangedFile): boolean {
  return /\.svg$/i.test(path);
}

/** A file's change, in whichever form suits what the file is. */
export function DiffBody({
  file,
  diff,
  code,
  isPreview,
  ignoresWhitespace,
  onForce,
}: DiffBodyProps): ReactNode {
  const { contents, document } = diff;
  const isDiff = file.before.length > 0;
  const before = file.before.find((version) => version !== null) ?? null;
  const isSame = before !== null && file.before.every((version) => version?.oid === file.after?.oid);
  const sides = [contents.before, contents.after].filter((content) => content !== null);

  if (document ? isPreview : sides.every(({ kind }) => kind === 'image')) {
    const source = (version: Version | null, content: Content | null): ImageSource | null =>
      version && { version, type: content?.kind === 'image' ? content.type : 'image/svg+xml' };
    const sources = { before: source(before, contents.before), after: source(file.after, contents.after) };
    return <ImageView sources={sources} isDiff={isDiff} />;
  }

  if (!document) {
    const { kind } = sides.at(-1)!;
    const actions = (
      <>
        {sides.every((side) => SHOWABLE.includes(side.kind)) &&
          sides.some((side) => side.kind !== 'link') && (
            <Button onClick={onForce}>
              {sides.some((side) => side.kind === 'large') ? 'Show anyway' : 'Show as text'}
            </Button>
          )}
        {SAVABLE.includes(kind) && (
          <Button icon={Download} onClick={() => saveVersion((file.after ?? before)!)}>
            Save as…
          </Button>
        )}
      </>
    );
    return <ContentCards contents={contents} isDiff={isDiff} actions={actions} />;
  }

  if (document.lines.before.length + document.lines.after.length === 0)
    return <EmptyState icon={File} title="This file is empty" />;
  if (!isDiff || document.edits.length > 0 || code.isWhole) return <CodeView {...code} document={document} />;
  if (isSame) return <EmptyState icon={Equal} title="The content is the same" />;
  if (document.isCut) return <EmptyState icon={Equal} title="The part that was read is the same" />;
  if (document.signs) {
    return (
      <EmptyState icon={Equal} title="Merged cleanly">
        Each change in this file comes from one parent, as it was there.
      </EmptyState>
    );
  }
  if (!ignoresWhitespace)
    return <EmptyState icon={Equal} title="The text is the same; only its encoding changed" />;
  const show = (
    <Button onClick={() => setPreferences({ diffWhitespace: 'show' })}>Show whitespace changes</Button>
  );
  return <EmptyState icon={Equal} title="Only whitespace changed" actions={show} />;
}
