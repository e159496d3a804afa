import { CircleHelp, Maximize, Minus, Plus } from 'lucide';
import type { JSX } from 'preact';
import type { Mark } from '../../src/features/graph/viewData';
import { count } from '../../src/model/words';
import { ZOOM_STEP } from '../canvas/input';
import { MARK_ICONS } from '../icons';
import { usePage } from './context';
import { Icon, IconButton } from './controls';
import { Legend, LinkKeys } from './Legend';
import { Menu } from './Menu';

export function Footer(): JSX.Element {
  const { state, model, scene, actions } = usePage();
  const { framework, beanCount, errors, warnings } = model.view.application;
  const problems = (mark: Mark, amount: number): JSX.Element | false =>
    amount > 0 && (
      <button
        class="tool"
        title="Show only the beans with problems"
        onClick={() => actions.filter({ only: 'problems' })}
      >
        <Icon of={MARK_ICONS[mark]} tone={`tone-${mark}`} />
        {count(amount, mark)}
      </button>
    );
  const isGraph = state.tab === 'graph';
  return (
    <footer class="footer">
      <span>
        {framework} · {count(beanCount, 'bean')}
      </span>
      {problems('error', errors)}
      {problems('warning', warnings)}
      {isGraph && scene.hiddenLinks > 0 && !state.filters.allLinks && (
        <button
          class="tool"
          title="Point at a box to see all of its connections, or click here to draw them all"
          onClick={() => actions.filter({ allLinks: true })}
        >
          {scene.links.length} of {scene.links.length + scene.hiddenLinks} connections drawn
        </button>
      )}
      <div class="keys">{isGraph && <LinkKeys links={scene.links} />}</div>
      {isGraph && <ZoomButtons />}
      <Menu label="Legend" kind="dialog" face={[<Icon of={CircleHelp} />, 'Legend']}>
        {() => <Legend />}
      </Menu>
    </footer>
  );
}

function ZoomButtons(): JSX.Element {
  const { canvas } = usePage();
  return (
    <div class="zoom" role="group" aria-label="Zoom">
      <IconButton icon={Minus} label="Zoom out (-)" onClick={() => canvas.current?.camera.zoomBy(1 / ZOOM_STEP)} />
      <IconButton icon={Plus} label="Zoom in (+)" onClick={() => canvas.current?.camera.zoomBy(ZOOM_STEP)} />
      <IconButton icon={Maximize} label="Fit to window (0)" onClick={() => canvas.current?.fit()} />
    </div>
  );
}
