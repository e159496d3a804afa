import { Crosshair, FileCode, Route, X } from 'lucide';
import type { JSX } from 'preact';
import type { BeanDetail, ViewEdge, ViewNode } from '../../../src/features/graph/viewData';
import { subtitleOf } from '../../../src/features/graph/wording';
import { iconOf, toneOf } from '../../icons';
import { beanIdOf, isInjection } from '../../scene/model';
import { usePage } from '../context';
import { Icon, IconButton, NodeName } from '../controls';
import { EntryPoints, Facts } from './Facts';
import { DescribedBean, Section, Source } from './parts';
import { Points } from './Points';
import { Problems } from './Problems';

/** Explains the selected bean. */
export function Pane(): JSX.Element | null {
  const { state, model } = usePage();
  const selected = model.node(state.selected);
  const node = model.node(beanIdOf(selected)) ?? selected;
  if (!node) return null;
  const detail = state.detail?.id === node.id ? state.detail : undefined;
  const position = model.positionOf(node.id) ?? -1;
  return (
    <aside key={node.id} class="pane" aria-label={`Details of ${node.label}`}>
      <DescribedBean.Provider value={node.id}>
        <Heading node={node} detail={detail} />
        {detail && [<Problems of={detail.problems} />, <EntryPoints detail={detail} />, <Points of={detail.points} />]}
        {(detail ?? node.kind !== 'bean') && [
          <Neighbours title="Used by" end="from" edges={model.edgesTo(position).filter(isInjection)} />,
          <Neighbours
            title="Advises"
            end="to"
            edges={model.edgesFrom(position).filter(({ kind }) => kind === 'advice')}
          />,
        ]}
        {detail && <Facts detail={detail} />}
      </DescribedBean.Provider>
    </aside>
  );
}

function Heading({ node, detail }: { node: ViewNode; detail?: BeanDetail }): JSX.Element {
  const { model, actions, canvas } = usePage();
  function close(): void {
    canvas.current?.moveCursor();
    actions.deselect();
  }
  return (
    <header>
      <div class="identity">
        <span class={`tile ${toneOf(node)}`}>
          <Icon of={iconOf(node)} />
        </span>
        <div>
          <h2>{node.label}</h2>
          <div class="muted">{[subtitleOf(node), ...((node.kind === 'bean' && node.traits) || [])].join(' · ')}</div>
        </div>
        <IconButton icon={X} label="Close the details" onClick={close} />
      </div>
      <div class="actions">
        <button class="action" title="Show its dependencies and dependants (F)" onClick={() => actions.focus(node.id)}>
          <Icon of={Crosshair} /> Focus
        </button>
        <button class="action" title="Show the path to another bean (P)" onClick={() => actions.startPath(node.id)}>
          <Icon of={Route} /> Path to…
        </button>
        {detail?.type.source && (
          <span class="place">
            <Source of={detail.type}>
              <Icon of={FileCode} /> {detail.type.source.label}
            </Source>
          </span>
        )}
      </div>
      {node.kind === 'bean' && detail && (
        <dl>
          {node.name !== node.label && [<dt>Name</dt>, <Dotted name={node.name} />]}
          {detail.aliases.length > 0 && [<dt>Aliases</dt>, <dd>{detail.aliases.join(', ')}</dd>]}
          {![node.label, `${node.group}.${node.label}`].includes(detail.type.text) && [
            <dt>Type</dt>,
            <Dotted name={detail.type.text} />,
          ]}
          {node.group && [<dt class="capital">{model.view.groupWord}</dt>, <Dotted name={node.group} />]}
        </dl>
      )}
      {detail?.notes.map((note) => (
        <p>
          <Source of={note} />
        </p>
      ))}
    </header>
  );
}

/** A long name wraps after a dot or a slash, rather than within a word. */
function Dotted({ name }: { name: string }): JSX.Element {
  return <dd>{name.split(/(?<=[./])/).map((part) => [part, <wbr />])}</dd>;
}

function Neighbours({
  title,
  end,
  edges,
}: {
  title: string;
  end: 'from' | 'to';
  edges: readonly ViewEdge[];
}): JSX.Element {
  const { model, actions } = usePage();
  return (
    <Section title={title} of={edges}>
      {(edge) => {
        const other = model.node(beanIdOf(model.view.nodes[edge[end]]));
        return (
          other && (
            <button class="row" title={edge.reason} onClick={() => actions.pick(other.id)}>
              <NodeName node={other} />
              {edge.kind !== 'advice' && (
                <span class="detail">{edge.arrival === 'failed' ? `${edge.point}, tied` : edge.point}</span>
              )}
            </button>
          )
        );
      }}
    </Section>
  );
}
