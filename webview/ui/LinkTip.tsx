import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { ViewEdge } from '../../src/features/graph/viewData';
import { count } from '../../src/model/words';
import type { LinkHover } from '../canvas/input';
import { ARRIVAL_WORDS, KIND_WORDS } from '../linkWords';
import { usePage } from './context';

const MOST_LISTED = 6;
const OFFSET = 14;

/** Why an edge is there. */
export function LinkTip({ link, x, y }: LinkHover): JSX.Element {
  const { model } = usePage();
  const tip = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (!tip.current) return;
    const { offsetWidth, offsetHeight, style } = tip.current;
    style.left = `${Math.max(0, Math.min(x + OFFSET, innerWidth - offsetWidth - OFFSET))}px`;
    style.top = `${y + OFFSET + offsetHeight > innerHeight ? y - OFFSET - offsetHeight : y + OFFSET}px`;
  });

  const isBundle = link.from.kind === 'group' || link.to.kind === 'group';
  const unlisted = link.edges.length - MOST_LISTED;
  return (
    <div ref={tip} class="tip" role="tooltip">
      <strong>
        {link.from.label} → {link.to.label}
      </strong>
      {isBundle && <span class="muted"> · {count(link.edges.length, 'connection')}</span>}
      {link.edges.slice(0, MOST_LISTED).map((edge) =>
        isBundle ? (
          <div class="muted">
            {model.labelAt(edge.from)} → {model.labelAt(edge.to)}
          </div>
        ) : (
          <p>
            <code>{edge.point}</code> <span class="muted">{mannerOf(edge)}</span>
            <br />
            {edge.reason}
          </p>
        ),
      )}
      {unlisted > 0 && <div class="muted">and {unlisted} more</div>}
    </div>
  );
}

function mannerOf({ kind, arrival, fault }: ViewEdge): string {
  return [KIND_WORDS[kind], arrival !== 'one' && ARRIVAL_WORDS[arrival], fault].filter(Boolean).join(' · ');
}
