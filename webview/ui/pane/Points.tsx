import { Check, CircleHelp, Equal, type IconNode, X } from 'lucide';
import type { JSX } from 'preact';
import type { PointDetail } from '../../../src/features/graph/viewData';
import { Icon, Some } from '../controls';
import { BeanLink, Section, Source } from './parts';

const FIRST_CANDIDATES = 6;

const KEPT: Partial<Record<PointDetail['status'], { of: IconNode; tone: string; label: string }>> = {
  ambiguous: { of: Equal, tone: 'tone-error', label: 'ties' },
  conditional: { of: CircleHelp, tone: 'tone-ghost', label: 'may arrive' },
};

/** Each injection point with its whole decision. */
export function Points({ of }: { of: readonly PointDetail[] }): JSX.Element {
  return (
    <Section title="Injection points" of={of} kind="blocks">
      {(point) => <Point point={point} />}
    </Section>
  );
}

function Point({ point }: { point: PointDetail }): JSX.Element {
  const kept = KEPT[point.status] ?? { of: Check, tone: 'tone-success', label: 'arrives' };
  const isFailing = point.status === 'ambiguous' || point.status === 'missing';
  // With one candidate and no rival, its own reason is the whole story.
  const isObvious = point.status === 'resolved' && point.candidates.length === 1;
  return (
    <div class="point">
      <div class="question">
        <Source of={point}>
          <code>
            <strong>{point.text}</strong>: {point.request}
          </code>
        </Source>
        <span class="manner">{point.manner}</span>
      </div>
      {!isObvious && (
        <div class="reason">
          {point.status !== 'resolved' && <span class={isFailing ? 'tag tone-error' : 'tag'}>{point.status}</span>}
          {point.reason}
        </div>
      )}
      <ul>
        <Some of={point.candidates} first={FIRST_CANDIDATES}>
          {(candidate) => (
            <li class="line">
              {candidate.kept ? <Icon {...kept} /> : <Icon of={X} tone="tone-ghost" label="dropped" />}
              <span>
                <BeanLink id={candidate.bean} label={candidate.label} />{' '}
                <span class="muted">{isObvious ? point.reason : candidate.reason}</span>
              </span>
            </li>
          )}
        </Some>
        {point.nearMisses.map((miss) => (
          <li class="line">
            <Icon of={X} tone="tone-ghost" label="near miss" />
            <span>
              <Source of={miss} /> <span class="muted">{miss.reason}</span>
            </span>
          </li>
        ))}
        {point.notes.map((note) => (
          <li class="muted">
            <Source of={note} />
          </li>
        ))}
      </ul>
    </div>
  );
}
