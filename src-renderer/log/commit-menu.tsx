import { Copy, User } from 'lucide-react';
import type { ReactNode } from 'react';
import type { LogRow } from '../../src-shared/contract/log';
import { named } from '../../src-shared/filter/edit';
import { keyedWord } from '../../src-shared/filter/words';
import { editFilter } from '../filter/parsed-filter';
import { RefMenu } from '../refs/ref-menu';
import { Slot } from '../shell/slot';
import { MenuItem, MenuSeparator, SubMenu } from '../ui/menu';
import { copyText } from '../ui/toast';
import { markForBisect } from './bisect';

export function CommitMenu({ row: { oid, subject, author, email, refs } }: { row: LogRow }): ReactNode {
  const person = `${author.text} <${email}>`;
  return (
    <>
      {refs.map((gitRef) => (
        <SubMenu key={gitRef.name} label={gitRef.shortName}>
          <RefMenu gitRef={gitRef} />
        </SubMenu>
      ))}
      <Slot name="CommitMenu" commit={{ oid, subject: subject.text }} />
      <MenuSeparator />
      <MenuItem icon={Copy} shortcut="Mod+C" onSelect={() => copyText(oid, 'the commit id')}>
        Copy commit id
      </MenuItem>
      <MenuItem onSelect={() => copyText(subject.text, 'the subject')}>Copy subject</MenuItem>
      <MenuSeparator />
      <MenuItem icon={User} onSelect={() => editFilter(named('author'), [keyedWord('author', person)])}>
        Only commits by {author.text}
      </MenuItem>
      <MenuItem onSelect={() => editFilter(() => false, [keyedWord('not-author', person)])}>
        Leave out {author.text}
      </MenuItem>
      <SubMenu label="Bisect">
        <MenuItem onSelect={() => markForBisect(oid, 'bad')}>Mark as bad</MenuItem>
        <MenuItem onSelect={() => markForBisect(oid, 'good')}>Mark as good</MenuItem>
        <MenuItem onSelect={() => markForBisect(oid, 'skipped')}>Skip</MenuItem>
      </SubMenu>
    </>
  );
}
