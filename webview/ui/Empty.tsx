import { SearchX, Workflow } from 'lucide';
import type { JSX } from 'preact';
import { narrowingCount, OVERVIEW, widened } from '../state';
import { usePage } from './context';
import { Icon } from './controls';

const LOOKED_FOR = [
  ['Spring', '@Component, @Service, @Bean and their kin in Java or TypeScript, and <beans> in XML'],
  ['NestJS', '@Module classes with their providers and controllers'],
  ['Inversify', 'bind(…) calls on a Container or in a ContainerModule'],
  ['tsyringe', '@injectable and @singleton classes, and register(…) calls'],
];

export function Loading(): JSX.Element {
  return (
    <div class="empty loading" role="status">
      Reading the workspace…
    </div>
  );
}

export function EmptyWorkspace(): JSX.Element {
  return (
    <div class="empty">
      <Icon of={Workflow} />
      <h1>No beans here yet</h1>
      <p>Beanlens reads the source files, with no build and no set-up, and looks for:</p>
      <dl>{LOOKED_FOR.map(([container, signs]) => [<dt>{container}</dt>, <dd>{signs}</dd>])}</dl>
      <p class="muted">It skips node_modules, build output and ignored files.</p>
    </div>
  );
}

export function EmptyScene(): JSX.Element {
  const { state, model, actions } = usePage();
  const isGone = state.subject.kind !== 'overview';
  const isFiltered = narrowingCount(state.filters) > 0;
  return (
    <div class="empty" role="status">
      <Icon of={SearchX} />
      <p>
        {isGone
          ? 'That bean is no longer there.'
          : isFiltered
            ? 'No bean passes the filters.'
            : `${model.view.application.name} has no active beans.`}
      </p>
      {(isGone || isFiltered) && (
        <button class="action" onClick={() => actions.show(OVERVIEW, { filters: widened(state.filters) })}>
          Show all beans
        </button>
      )}
    </div>
  );
}
