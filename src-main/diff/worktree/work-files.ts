import fs from 'node:fs';
import path from 'node:path';
import { parseBoolean } from '../../../src-shared/config-values';
import { lstatFile, readFile } from '../../base/files';
import { encodeText } from '../../base/text';
import type { Repository } from '../../store/repository';
import { attributesOf } from '../attributes/attributes';
import type { FileVersion } from '../change';
import { looksBinary, readContent } from '../content';

/** Reads the files of a work tree as Git would store them. No filter is run, and no link is followed. */
export class WorkFiles {
  private readonly realFolders = new Map<string, boolean>([['', true]]);

  constructor(
    private readonly repo: Repository,
    readonly root: string = repo.workTree!,
  ) {}

  /** Null if there is nothing at the path, or the way there leads through a link or out of the work tree. */
  stat(file: string): fs.Stats | null {
    const slash = file.lastIndexOf('/');
    const name = file.slice(slash + 1);
    const isPlain =
      name !== '' && name !== '..' && name.toLowerCase() !== '.git' && path.basename(name) === name;
    return isPlain && this.isFolder(file.slice(0, Math.max(0, slash)))
      ? lstatFile(path.join(this.root, file))
      : null;
  }

  /** Whether only a program could tell what Git would store. */
  needsFilter(file: string): boolean {
    const { config } = this.repo;
    const attributes = attributesOf(this.repo).of(file);
    const driver = attributes.get('filter');
    const hasProgram = ['clean', 'process'].some((key) => config.string(`filter.${driver}.${key}`));
    return (
      (typeof driver === 'string' && hasProgram) ||
      typeof attributes.get('working-tree-encoding') === 'string'
    );
  }

  /** A link gives its target. `stored` is the version in the index, whose line ends have a say. */
  read(file: string, stored: FileVersion | null): Buffer | null {
    const stats = this.stat(file);
    const place = path.join(this.root, file);
    if (stats?.isSymbolicLink()) return fs.readlinkSync(encodeText(place), 'buffer');
    const content = stats && readFile(place);
    if (!content) return null;
    const dropsReturns = content.includes('\r\n') && this.dropsReturns(file, content, stored);
    const dropsIds = attributesOf(this.repo).of(file).get('ident') === true;
    if (!dropsReturns && !dropsIds) return content;
    let text = content.toString('latin1');
    if (dropsReturns) text = text.replaceAll('\r\n', '\n');
    if (dropsIds) text = text.replace(/\$Id:[^$\n]*\$/g, '$$Id$$');
    return Buffer.from(text, 'latin1');
  }

  /** Where Git is left to decide, it keeps the CRLFs of a binary file and of one that was stored with them. */
  private dropsReturns(file: string, content: Buffer, stored: FileVersion | null): boolean {
    const { repo } = this;
    const attributes = attributesOf(repo).of(file);
    const text = attributes.get('text') ?? (attributes.get('eol') ? true : null);
    if (typeof text === 'boolean') return text;
    const setting = repo.config.raw('core.autocrlf');
    if (text !== 'auto' && (setting === undefined || parseBoolean(setting) === false)) return false;
    const isCrlfText = (data: Buffer): boolean =>
      data.includes('\r\n') && !looksBinary(data) && !/\r(?!\n)/.test(data.toString('latin1'));
    return isCrlfText(content) && !isCrlfText(readContent(repo, stored));
  }

  private isFolder(folder: string): boolean {
    let isReal = this.realFolders.get(folder);
    if (isReal === undefined)
      this.realFolders.set(folder, (isReal = this.stat(folder)?.isDirectory() ?? false));
    return isReal;
  }
}
