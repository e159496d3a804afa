import { ArrowLeft, ArrowRightLeft, CircleX, ListFilter, Route, X } from 'lucide';
import type { ComponentChildren, JSX } from 'preact';
import { groupBy } from '../../src/model/collections';
import { count, listed } from '../../src/model/words';
import { CHANGE_CHIPS } from '../canvas/faces';
import { MARK_ICONS } from '../icons';
import type { Changes } from '../scene/changes';
import { beansAmong } from '../scene/model';
import { type Focus, narrowingCount, OVERVIEW, widened } from '../state';
import { usePage } from './context';
import { Icon, IconButton, Segments } from './controls';

const DEPTHS = [
  [1, '1'],
  [2, '2'],
  [3, '3'],
  ['all', 'All'],
] as const;
const DIRECTIONS = [
  ['dependants', 'Used by'],
  ['both', 'Both'],
  ['dependencies', 'Needs'],
] as const;
const ONLY_WORDS = { problems: 'with problems', unreached: 'that nothing reaches', changes: 'that changed' };

/** Says in words how the view differs from the whole application, with the way back. */
export function Banners(): JSX.Element {
  const { state, model, actions } = usePage();
  const { subject, pathFrom, changes, failure } = state;
  return (
    <div class="banners">
      {subject.kind === 'focus' && <FocusBanner focus={subject} />}
      {subject.kind === 'path' && <PathBanner from={subject.from} to={subject.to} />}
      {subject.kind === 'overview' && state.expanded.length > 0 && <OpenGroupsBanner />}
      {subject.kind !== 'path' && narrowingCount(state.filters) > 0 && <FilterBanner />}
      {state.filters.only === 'problems' && <OtherProblems />}
      {changes && <ChangesBanner changes={changes} />}
      {pathFrom !== undefined && (
        <Banner
          lead={<Icon of={Route} />}
          tools={<IconButton icon={X} label="Cancel" onClick={() => actions.back()} />}
        >
          Path from <strong>{model.node(pathFrom)?.label}</strong>: click the other bean, or search for it.
        </Banner>
      )}
      {failure && <Banner lead={<Icon of={CircleX} tone="tone-error" />}>{failure}</Banner>}
    </div>
  );
}

function Banner({
  lead,
  tools,
  children,
}: Partial<Record<'lead' | 'tools' | 'children', ComponentChildren>>): JSX.Element {
  return (
    <div class="banner">
      <span class="lead">{lead}</span>
      <span class="message" role="status">
        {children}
      </span>
      <span class="tools">{tools}</span>
    </div>
  );
}

function Back(): JSX.Element {
  const { actions } = usePage();
  return <IconButton icon={ArrowLeft} label="Back to the overview" onClick={() => actions.show(OVERVIEW)} />;
}

function FocusBanner({ focus }: { focus: Focus }): JSX.Element {
  const { model, scene, actions } = usePage();
  const beans = beansAmong(scene.members).length;
  if (focus.entryPoint !== undefined) {
    return (
      <Banner lead={<Back />}>
        <strong>{focus.entryPoint}</strong> needs {count(beans, 'bean')}
      </Banner>
    );
  }
  const tools = (
    <>
      <Segments
        label="Direction"
        options={DIRECTIONS}
        value={focus.direction}
        onChange={(direction) => actions.show({ ...focus, direction })}
      />
      <span class="muted">Depth</span>
      <Segments
        label="Depth"
        options={DEPTHS}
        value={focus.depth}
        onChange={(depth) => actions.show({ ...focus, depth })}
      />
    </>
  );
  return (
    <Banner lead={<Back />} tools={tools}>
      <strong>{model.node(focus.bean)?.label}</strong>{' '}
      {beans > 0 && <span class="muted">and {count(beans - 1, 'bean')} around it</span>}
    </Banner>
  );
}

function PathBanner({ from, to }: { from: string; to: string }): JSX.Element {
  const { model, scene } = usePage();
  const isReversed = scene.edges[0] !== undefined && scene.edges[0].from !== model.positionOf(from);
  const [start, end] = (isReversed ? [to, from] : [from, to]).map((id) => <strong>{model.node(id)?.label}</strong>);
  return (
    <Banner lead={<Back />}>
      {scene.edges.length > 0
        ? ['The shortest way from ', start, ' to ', end]
        : ['Neither of ', start, ' and ', end, ' needs the other']}
    </Banner>
  );
}

function OpenGroupsBanner(): JSX.Element | null {
  const { scene } = usePage();
  const open = scene.items.flatMap((item) => (item.kind === 'group' && scene.frames.has(item) ? item.path : []));
  return open.length === 0 ? null : <Banner lead={<Back />}>{listed([...new Set(open)], 'and', 3)}</Banner>;
}

function FilterBanner(): JSX.Element {
  const { state, scene, actions } = usePage();
  const { stereotypes, scopes, only } = state.filters;
  const terms = [only && ONLY_WORDS[only], listed(stereotypes, 'or'), listed(scopes, 'or')].filter(Boolean);
  const clear = (
    <IconButton icon={X} label="Clear the filters" onClick={() => actions.filter(widened(state.filters))} />
  );
  return (
    <Banner lead={<Icon of={ListFilter} />} tools={clear}>
      Only beans{only ? ' ' : ': '}
      <strong>{terms.join(' · ')}</strong> <span class="muted">{beansAmong(scene.members).length} shown</span>
    </Banner>
  );
}

function OtherProblems(): JSX.Element {
  const { otherProblems } = usePage().model.view;
  return (
    <>
      {otherProblems.map(({ mark, message, place }) => (
        <Banner lead={<Icon of={MARK_ICONS[mark]} tone={`tone-${mark}`} label={mark} />}>
          {message} <span class="muted">{place}</span>
        </Banner>
      ))}
    </>
  );
}

function ChangesBanner({ changes }: { changes: Changes }): JSX.Element {
  const { state, actions } = usePage();
  const counts = [...groupBy(changes.byBean.values(), (change) => change)].map(
    ([change, { length }]) => `${length} ${CHANGE_CHIPS[change].text}`,
  );
  const tools = (
    <>
      {counts.length > 0 && state.filters.only !== 'changes' && (
        <button class="text" onClick={() => actions.filter({ only: 'changes' })}>
          Show only these
        </button>
      )}
      <IconButton icon={X} label="Remove the marks" onClick={() => actions.forgetChanges()} />
    </>
  );
  return (
    <Banner lead={<Icon of={ArrowRightLeft} />} tools={tools}>
      <strong>{counts.join(', ') || 'No bean changed'}</strong>{' '}
      <span class="muted">against {changes.profilesBefore.join(', ') || 'no profile'}</span>
    </Banner>
  );
}
