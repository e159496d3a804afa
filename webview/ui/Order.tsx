import { Play, Square } from 'lucide';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { count } from '../../src/model/words';
import { nodeItem } from '../scene/items';
import { usePage } from './context';
import { Icon, NodeName, Segments, Some } from './controls';

const FIRST_STEPS = 150;

const SELECTIONS = [
  [false, 'All beans'],
  [true, 'With callbacks'],
] as const;

/** The second view: in which order the container starts its beans, and shuts them down. */
export function Order(): JSX.Element {
  const { state, model } = usePage();
  const [onlyCallbacks, setOnlyCallbacks] = useState(false);
  const view = useRef<HTMLDivElement>(null);
  useLayoutEffect(
    () => view.current?.querySelector('[aria-current="true"]')?.scrollIntoView({ block: 'nearest' }),
    [state.selected],
  );

  const started = new Set(model.view.startup);
  const unstarted = model.members.filter(
    ({ node, position }) => node.kind === 'bean' && !node.inactive && !node.inheritedFrom && !started.has(position),
  );
  return (
    <div ref={view} class="order">
      <div class="order-tools">
        <Segments label="Beans listed" options={SELECTIONS} value={onlyCallbacks} onChange={setOnlyCallbacks} />
        {unstarted.length > 0 && (
          <span class="muted">{count(unstarted.length, 'other bean')} will be made only on demand.</span>
        )}
      </div>
      <Steps title="Start-up" phase="init" order={model.view.startup} onlyCallbacks={onlyCallbacks} />
      <Steps title="Shutdown" phase="destroy" order={model.view.shutdown} onlyCallbacks={onlyCallbacks} />
    </div>
  );
}

interface StepsProps {
  readonly title: string;
  readonly phase: 'init' | 'destroy';
  readonly order: readonly number[];
  readonly onlyCallbacks: boolean;
}

function Steps({ title, phase, order, onlyCallbacks }: StepsProps): JSX.Element {
  const { state, model, actions } = usePage();
  const steps = order.flatMap((position, step) => {
    const node = model.view.nodes[position];
    return node?.kind === 'bean' && (!onlyCallbacks || node[phase]) ? [{ node, position, step }] : [];
  });
  const selected = steps.findIndex(({ node }) => node.id === state.selected);
  return (
    <section aria-label={title}>
      <h2>
        {title} <span class="muted">{count(order.length, 'bean')}</span>
      </h2>
      {steps.length === 0 && (
        <p class="muted">{onlyCallbacks ? `No bean has a callback here.` : 'The container does nothing here.'}</p>
      )}
      <ol>
        <Some of={steps} first={Math.max(FIRST_STEPS, selected + 10)}>
          {({ node, position, step }) => (
            <li key={node.id} class={node[phase] ? 'calls' : ''}>
              <button
                class="row"
                aria-current={node.id === state.selected}
                onClick={() => actions.activate(nodeItem({ node, position }))}
              >
                <span class="number">{step + 1}</span>
                <span class="dot" />
                <NodeName node={node} />
                {node[phase]?.map((method) => (
                  <span class="tag">
                    <Icon of={phase === 'init' ? Play : Square} label={phase} />
                    {method}
                  </span>
                ))}
              </button>
            </li>
          )}
        </Some>
      </ol>
    </section>
  );
}
