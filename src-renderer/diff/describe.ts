import type { ChangedFile, Content } from '../../src-shared/contract/changes';
import { FILE_LIMITS } from '../../src-shared/file-limits';
import { formerPath } from '../files/file-label';
import { formatSize, visible } from '../ui/visible-text';
import type { LoadedDiff } from './document';

const EXECUTABLE = 0o100755;
const ORDINARY = 0o100644;

export interface Description {
  readonly title: string;
  readonly detail: string;
  /** Text that comes from the repository. */
  readonly value?: string;
}

export function describeContent(content: Content): Description {
  switch (content.kind) {
    case 'text':
      return { title: 'Text file', detail: `${formatSize(content.size)}, ${content.encoding}` };
    case 'large':
      return {
        title: 'Large file',
        detail: `${formatSize(content.size)}. Files over ${formatSize(FILE_LIMITS.shown)} are shown on request.`,
      };
    case 'binary':
      return {
        title: 'Binary file',
        detail:
          formatSize(content.size) + (content.byAttribute ? '. Its attributes say not to compare it.' : ''),
      };
    case 'image':
      return { title: 'Image', detail: formatSize(content.size) };
    case 'link':
      return { title: 'Symbolic link', detail: 'It points to', value: content.target };
    case 'submodule':
      return { title: 'Submodule', detail: 'At commit', value: content.commit };
    case 'lfs':
      return {
        title: 'Git LFS file',
        detail: `${formatSize(content.size)}, stored outside the repository as`,
        value: content.id,
      };
    case 'unavailable':
      return {
        title: content.failure.kind === 'not-downloaded' ? 'Not downloaded' : 'Cannot be read',
        detail: content.failure.message,
      };
  }
}

/** What changed about a file, or is special in it, that its lines do not show. */
export function remarksOn(file: ChangedFile, { contents, document }: LoadedDiff): string[] {
  const from = formerPath(file);
  const [oldMode, newMode] = [file.before[0]?.mode, file.after?.mode];
  const encodings = [contents.before, contents.after].map((side) =>
    side?.kind === 'text' ? side.encoding : null,
  );
  const fact = (
    name: string,
    [old, now]: readonly (string | null | undefined)[],
    usual: string,
  ): string | null => {
    if (old && now && old !== now) return `${name} changed from ${old} to ${now}`;
    return ((now ?? old) || usual) === usual ? null : `${name}: ${now ?? old}`;
  };
  const likeness = file.similarity === null ? '' : `, ${file.similarity}% alike`;
  return [
    from && `${file.status === 'copied' ? 'Copied' : 'Renamed'} from ${visible(from)}${likeness}`,
    newMode === EXECUTABLE && oldMode === ORDINARY && 'Made executable (644 → 755)',
    newMode === ORDINARY && oldMode === EXECUTABLE && 'No longer executable (755 → 644)',
    newMode === EXECUTABLE && oldMode === undefined && 'Executable',
    fact('Encoding', encodings, 'UTF-8'),
    fact('Line endings', [document?.endings.before, document?.endings.after], 'LF'),
    document?.signs && 'Combined diff: one column of signs for each parent',
    document?.isCut &&
      `Only the first ${formatSize(FILE_LIMITS.most)} are read, so the last lines may differ for that reason alone`,
  ].filter((remark) => typeof remark === 'string');
}
