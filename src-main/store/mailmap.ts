import fs from 'node:fs';
import path from 'node:path';
import { readFile } from '../base/files';
import { configuredPath } from './config/paths';
import { decodeEditedText } from './edited-text';
import { headerValue, parseCommit } from './objects/commit';
import { isOid, type Oid } from './objects/object';
import { parsePerson } from './objects/person';
import { peel } from './objects/tag';
import { findEntry } from './objects/tree';
import type { Repository } from './repository';

export interface Identity {
  readonly name: string;
  readonly email: string;
}

interface Correction {
  name?: string;
  email?: string;
}

const ENTRY = /^([^<]*)<([^>]+)>(?:([^<]*)<([^>]*)>)?/;

/** Git ignores the case of ASCII letters only. */
function fold(text: string): string {
  if (/^[\0-\x7f]*$/.test(text)) return text.toLowerCase();
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

function trimBlanks(text: string): string {
  return /[^ \t\r](?:.*[^ \t\r])?/s.exec(text)?.[0] ?? '';
}

/** The proper names and addresses of people who have committed under others. */
export class Mailmap {
  private readonly byEmail = new Map<string, Correction>();
  private readonly byEmailAndName = new Map<string, Correction>();
  /** Every filter on people asks about each of them again. */
  private readonly mappedLines = new Map<string, string>();

  /** A later line wins over an earlier one. */
  constructor(texts: readonly string[] = []) {
    for (const line of texts.flatMap((text) => text.split('\n'))) {
      const match = line.startsWith('#') ? null : ENTRY.exec(line);
      if (!match) continue;
      const [name, oldName] = [trimBlanks(match[1]!), trimBlanks(match[3] ?? '')];
      const oldEmail = fold(match[4] ?? match[2]!);
      const correction = { ...(name && { name }), ...(match[4] !== undefined && { email: match[2]! }) };
      if (oldName) this.byEmailAndName.set(`${oldEmail}>${fold(oldName)}`, correction);
      else this.byEmail.set(oldEmail, { ...this.byEmail.get(oldEmail), ...correction });
    }
  }

  get isEmpty(): boolean {
    return this.byEmail.size + this.byEmailAndName.size === 0;
  }

  map(name: string, email: string): Identity {
    const key = fold(email);
    const correction = this.byEmailAndName.get(`${key}>${fold(name)}`) ?? this.byEmail.get(key);
    return { name: correction?.name ?? name, email: correction?.email ?? email };
  }

  /** Maps the `Name <email>` at the start of a line, and keeps what follows it. */
  mapIdentity(line: string): string {
    if (this.isEmpty) return line;
    let mapped = this.mappedLines.get(line);
    if (mapped === undefined) this.mappedLines.set(line, (mapped = this.mapLine(line)));
    return mapped;
  }

  private mapLine(line: string): string {
    const person = parsePerson(line);
    if (!person) return line;
    const { name, email } = this.map(person.name, person.email);
    if (name === person.name && email === person.email) return line;
    return `${name} <${email}>${line.slice(line.indexOf('>', line.indexOf('<')) + 1)}`;
  }
}

/** Reads the work tree's `.mailmap`, then `mailmap.blob`, then `mailmap.file`. */
export function readMailmap(repo: Repository): Mailmap {
  const { config, workTree } = repo;
  const isBare = workTree === null && config.boolean('core.bare') !== false;
  const blob = config.string('mailmap.blob') ?? (isBare ? 'HEAD:.mailmap' : '');
  const file = configuredPath(repo, 'mailmap.file');
  const decode = (name: string, bytes: Buffer | null): string =>
    bytes ? decodeEditedText(repo, name, bytes) : '';
  return new Mailmap([
    workTree === null ? '' : decode('.mailmap', readUnlessLink(path.join(workTree, '.mailmap'))),
    blob ? decode(blob, readBlob(repo, blob)) : '',
    file ? decode(file, readFile(file)) : '',
  ]);
}

/** A link in a work tree could lead to any file on the machine. */
function readUnlessLink(file: string): Buffer | null {
  return fs.lstatSync(file, { throwIfNoEntry: false })?.isFile() ? readFile(file) : null;
}

/** Reads `<ref or id>` or `<ref or id>:<path>`. */
function readBlob({ objects, refs, hash }: Repository, setting: string): Buffer | null {
  const [, name, file] = /^([^:]*)(?::(.*))?$/s.exec(setting)!;
  const named = isOid(name!, hash)
    ? name!.toLowerCase()
    : ['', 'refs/', 'refs/tags/', 'refs/heads/', 'refs/remotes/']
        .map((at) => refs.oid(at + name))
        .find(Boolean);
  const peeled = named ? peel(objects, named) : null;
  let oid: Oid | null | undefined = peeled?.oid;
  if (peeled && file !== undefined) {
    const isCommit = peeled.type === 'commit';
    const tree = isCommit ? headerValue(parseCommit(objects.read(peeled.oid, 'commit')), 'tree') : peeled.oid;
    oid = tree && objects.type(tree) === 'tree' ? findEntry(objects, tree, file)?.oid : null;
  }
  const object = oid ? objects.tryRead(oid) : null;
  return object?.type === 'blob' ? object.data : null;
}
