import { Info, Lightbulb } from 'lucide';
import type { JSX } from 'preact';
import type { ProblemDetail } from '../../../src/features/graph/viewData';
import { MARK_ICONS } from '../../icons';
import { usePage } from '../context';
import { Icon } from '../controls';
import { Section, Source } from './parts';

export function Problems({ of }: { of: readonly ProblemDetail[] }): JSX.Element {
  const { actions } = usePage();
  return (
    <Section title="Problems" of={of} kind="blocks">
      {(problem) => (
        <div class={`problem tone-${problem.severity}`}>
          <div class="line">
            <Icon
              of={problem.severity === 'hint' ? Info : MARK_ICONS[problem.severity]}
              tone={`tone-${problem.severity}`}
              label={problem.severity}
            />
            <Source of={problem} />
          </div>
          {actions.isEditor && <Fixes problem={problem.id} />}
        </div>
      )}
    </Section>
  );
}

function Fixes({ problem }: { problem: string }): JSX.Element {
  const { state, actions } = usePage();
  const titles = state.fixes.get(problem);
  if (!state.fixes.has(problem)) {
    return (
      <button class="text indented" onClick={() => actions.findFixes(problem)}>
        Look for fixes
      </button>
    );
  }
  if (!titles) return <div class="muted indented">Trying fixes…</div>;
  return (
    <>
      {titles.map((title) => (
        <button class="fix line" onClick={() => actions.post({ type: 'applyFix', problem, title })}>
          <Icon of={Lightbulb} label="Fix" />
          <span>{title}</span>
        </button>
      ))}
    </>
  );
}
