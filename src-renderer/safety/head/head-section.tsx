import type { ReactNode } from 'react';
import type { Chain, Detachment } from '../../../src-shared/safety/model';
import { useCall } from '../../state/calls';
import { countFiles, useUncommitted } from '../../state/uncommitted';
import { reveal, showUncommitted } from '../../state/view';
import { LinkButton } from '../../ui/button';
import { formatCount, plural } from '../../ui/format';
import { describeProgress, ErrorState } from '../../ui/states';
import { Time } from '../../ui/time';
import { act } from '../keep/act';
import { useCanAttach } from '../keep/keep-dialog';
import { KeepForm } from '../keep/keep-form';
import { ChainList, Problems, Section } from '../parts';
import { useSafety } from '../store';
import { describeHead } from '../words';
import { KeepDiagram, PlaceDiagram } from './diagram';

export function HeadSection(): ReactNode {
  const { data: head, error, progress, retry } = useCall('safety.head', {});
  if (error || !head) {
    return (
      <Section title="HEAD">
        {error ? (
          <ErrorState error={error} title="HEAD could not be checked" retry={retry} />
        ) : (
          <p className="text-muted">{progress ? describeProgress(progress) : 'Checking…'}</p>
        )}
      </Section>
    );
  }
  const { place, detachment, problems } = head;
  return (
    <Section title="HEAD">
      <p className="break-words">
        {describeHead(head)}
        {detachment?.left && (
          <span className="text-muted">
            {' '}
            It left {detachment.left.branch} <Time time={detachment.left.time} />.
          </span>
        )}
      </p>
      <UncommittedRisk />
      <Problems title="This could not be read:" problems={problems} />
      {detachment?.atRisk ? (
        <AtRisk detachment={detachment} chain={detachment.atRisk} />
      ) : (
        'oid' in place && (
          <PlaceDiagram oid={place.oid} branch={place.kind === 'branch' ? place.branch : null} />
        )
      )}
    </Section>
  );
}

function UncommittedRisk(): ReactNode {
  const changes = useUncommitted().data;
  const count = changes ? countFiles(changes) : 0;
  if (!changes || count === 0) return null;
  const unsaved = countFiles({ ...changes, staged: [] });
  return (
    <p className="text-sm">
      <LinkButton onClick={() => showUncommitted()}>
        {plural(count, 'file has', 'files have')} uncommitted changes.
      </LinkButton>{' '}
      {unsaved > 0 && (
        <span className="text-muted">
          Git has no copy of{' '}
          {unsaved === count ? (count === 1 ? 'it' : 'them') : `${formatCount(unsaved)} of them`}.
        </span>
      )}
    </p>
  );
}

function AtRisk({ detachment, chain }: { detachment: Detachment; chain: Chain }): ReactNode {
  const wantsName = useSafety((state) => state.wantsName);
  return (
    <>
      <ChainList chain={chain} onPick={reveal} />
      <KeepForm
        oid={chain.tip}
        branch={null}
        initialKind="attach"
        canAttach={useCanAttach()}
        hasFocus={wantsName}
        onFocus={() => useSafety.setState({ wantsName: false })}
        preview={(action) => <KeepDiagram detachment={detachment} action={action} />}
        onSubmit={(action) => act([action])}
      />
    </>
  );
}
