import { Check, CircleHelp, LogIn, X } from 'lucide';
import type { JSX } from 'preact';
import type { BeanDetail } from '../../../src/features/graph/viewData';
import { usePage } from '../context';
import { Icon } from '../controls';
import { Section, Source } from './parts';

const VERDICTS = {
  true: { of: Check, tone: 'tone-success', label: 'holds' },
  false: { of: X, tone: 'tone-error', label: 'does not hold' },
  undefined: { of: CircleHelp, tone: 'tone-ghost', label: 'cannot be told from the source' },
};

export function EntryPoints({ detail }: { detail: BeanDetail }): JSX.Element {
  const { model, actions } = usePage();
  const node = model.node(detail.id);
  const uncounted = node?.kind === 'bean' ? (node.entryPoints ?? []).filter((entry) => entry.uncounted) : [];
  return (
    <Section title="Entry points" of={detail.entryPoints} isCounted={uncounted.length === 0}>
      {(entry) => [
        <div class="split">
          <button
            class="row"
            title={['Show every bean that it needs', ...entry.details].join('\n')}
            onClick={() => actions.focus(detail.id, entry.text)}
          >
            <Icon of={LogIn} tone="tone-controller" />
            <code>{entry.text}</code>
          </button>
          {actions.isEditor && <Source of={entry}>source</Source>}
        </div>,
        uncounted.some(({ label }) => label === entry.text) && <div class="muted">{entry.details.join('. ')}.</div>,
      ]}
    </Section>
  );
}

/** What is left to tell after a bean's connections. */
export function Facts({ detail }: { detail: BeanDetail }): JSX.Element {
  return (
    <>
      <Section title="Values" of={detail.values} kind="blocks">
        {(value) => (
          <>
            <Source of={value}>
              <code>
                <strong>{value.text}</strong>
                {value.value !== undefined && ` = ${value.value}`}
              </code>
            </Source>
            <div class="muted">
              <code>{value.expression}</code>
            </div>
          </>
        )}
      </Section>
      <Section title="Conditions" of={detail.conditions}>
        {(condition) => (
          <div class="line">
            <Icon {...VERDICTS[`${condition.holds}`]} />
            <Source of={condition} />
          </div>
        )}
      </Section>
      <Section title="Wrapped methods" of={detail.interceptions} kind="blocks">
        {(method) => (
          <>
            <div class="heading">
              <Source of={method}>
                <code>
                  <strong>{method.text}</strong>
                </code>
              </Source>
              {method.behaviours.map((behaviour) => (
                <span class="tag">{behaviour}</span>
              ))}
            </div>
            {method.advice.map((advice) => (
              <div>
                <span class="muted">{advice.kind}</span> <Source of={advice} />
                {!advice.certain && <span class="muted"> may apply</span>}
              </div>
            ))}
          </>
        )}
      </Section>
      <Section title="Lifecycle" of={detail.lifecycle} kind="timeline">
        {(step) => (
          <>
            <span class="phase">{step.phase}</span>
            <span class={`dot ${step.phase}`} />
            <Source of={step}>
              {step.method && <code>{step.method}() </code>}
              <span class={step.method ? 'muted' : ''}>{step.text}</span>
            </Source>
          </>
        )}
      </Section>
    </>
  );
}
