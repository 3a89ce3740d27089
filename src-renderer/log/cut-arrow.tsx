import type { MouseEvent, ReactNode } from 'react';
import type { FarEnd, LogRow } from '../../src-shared/contract/log';
import { type Arrow, SHAPE } from '../../src-shared/lanes';
import { reveal } from '../state/view';
import { formatDay, shortId } from '../ui/format';
import { MenuItem, showContextMenu } from '../ui/menu';
import { visible } from '../ui/visible-text';
import { MIDDLE, paint } from './graph-style';

/** The last jump along a cut edge. The arrow at its other end leads straight back, however many others it stands for. */
let lastJump: { readonly from: string; readonly to: string } | null = null;

function jump(from: string, to: string): void {
  lastJump = { from, to };
  reveal(to);
}

const describe = ({ oid, subject, time }: FarEnd): string =>
  `${shortId(oid)} ${visible(subject)} (${formatDay(time)})`;

interface CutArrowProps {
  readonly arrow: Arrow;
  readonly from: LogRow;
  readonly ends: readonly FarEnd[];
  readonly x: number;
  readonly nodeX: number;
  readonly pointsDown: boolean;
  readonly opacity: number;
}

/** One end of an edge that was too long to draw. Hovering names the far end, and a click goes there. */
export function CutArrow({ arrow, from, ends, x, nodeX, pointsDown, opacity }: CutArrowProps): ReactNode {
  const toward = pointsDown ? 1 : -1;
  const radius = Math.min(Math.abs(x - nodeX), 4);
  const base = MIDDLE + toward * 6.5;
  const isToParent = arrow.shape === SHAPE.out;
  const more = arrow.distances.length - ends.length;
  const onClick = (event: MouseEvent): void => {
    const back = !isToParent && lastJump?.to === from.oid ? lastJump.from : null;
    if (back !== null || ends.length === 1) return jump(from.oid, back ?? ends[0]!.oid);
    showContextMenu(
      event,
      ends.map((end) => (
        <MenuItem key={end.oid} onSelect={() => jump(from.oid, end.oid)}>
          {describe(end)}
        </MenuItem>
      )),
    );
  };
  return (
    <g
      data-arrow={isToParent ? 'parent' : 'children'}
      opacity={opacity}
      className="cursor-pointer hover:opacity-100"
      onMouseDown={(event) => event.stopPropagation()}
      onClick={onClick}
    >
      <title>
        {[
          ...ends.map((end) => `${isToParent ? 'Parent' : 'Child'}: ${describe(end)}`),
          ...(more > 0 ? ['and more'] : []),
        ].join('\n')}
      </title>
      <path
        d={`M${nodeX} ${MIDDLE}H${x + Math.sign(nodeX - x) * radius}Q${x} ${MIDDLE} ${x} ${MIDDLE + toward * radius}V${base}`}
        stroke={paint(arrow.colour)}
      />
      <path d={`M${x - 4} ${base}h8l-4 ${toward * 5.5}z`} fill={paint(arrow.colour)} />
      <rect x={x - 7} y={pointsDown ? MIDDLE + 3 : 0} width={14} height={MIDDLE - 3} fill="transparent" />
    </g>
  );
}
