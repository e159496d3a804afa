import { type IconNode, LogIn, Package, Play, Square } from 'lucide';
import type { JSX } from 'preact';
import type { Arrival } from '../../src/features/graph/viewData';
import { GHOST_WORDS } from '../../src/features/graph/wording';
import { ARROWHEADS } from '../canvas/drawLinks';
import { GHOST_ICONS, MARK_ICONS, STEREOTYPE_ICONS } from '../icons';
import { ARRIVAL_WORDS, KIND_WORDS } from '../linkWords';
import type { Link } from '../scene/links';
import { Icon } from './controls';

const KEYS = [
  ['Click, Enter', 'select, open the source, open a group'],
  ['Double click, F', 'focus on a bean'],
  ['P', 'path from a bean'],
  ['Arrows', 'move between boxes'],
  ['/', 'search'],
  ['+ - 0', 'zoom in, out, to fit'],
  ['Esc', 'back'],
];

export function Legend(): JSX.Element {
  return (
    <div class="legend">
      <h2 class="caption">Boxes</h2>
      <div class="entries">
        {entriesOf(STEREOTYPE_ICONS).map(([stereotype, icon]) => iconKey(icon, stereotype, stereotype))}
        {iconKey(Package, 'package or module', 'mixed')}
        {entriesOf(GHOST_ICONS).map(([kind, icon]) =>
          iconKey(icon, GHOST_WORDS[kind], kind === 'ambiguous' || kind === 'missing' ? 'error' : 'ghost'),
        )}
      </div>
      <h2 class="caption">Marks</h2>
      <div class="entries">
        {iconKey(LogIn, 'entry points', 'controller')}
        {iconKey(Play, 'init callback', 'ghost')}
        {iconKey(Square, 'destroy callback', 'ghost')}
        {entriesOf(MARK_ICONS).map(([mark, icon]) => iconKey(icon, mark, mark))}
      </div>
      <h2 class="caption">Arrows point at what a bean needs</h2>
      <div class="entries">
        <LinkKeys />
        <LinkKey text="cycle, scope mismatch" look="faulty" arrival="one" />
      </div>
      <h2 class="caption">Keys</h2>
      <dl>{KEYS.map(([key, effect]) => [<dt>{key}</dt>, <dd>{effect}</dd>])}</dl>
    </div>
  );
}

/** The keys to the given links, or to every kind. */
export function LinkKeys({ links }: { links?: readonly Link[] }): JSX.Element {
  const has = (test: (link: Link) => boolean): boolean =>
    links?.some((link) => link.edges.length > 0 && test(link)) ?? true;
  return (
    <>
      {entriesOf(KIND_WORDS).map(
        ([kind, text]) => has((link) => link.kind === kind) && <LinkKey text={text} look={kind} arrival="one" />,
      )}
      {entriesOf(ARRIVAL_WORDS).map(
        ([arrival, text]) =>
          has((link) => link.arrival === arrival) && <LinkKey text={text} look="" arrival={arrival} />,
      )}
    </>
  );
}

function LinkKey({ text, look, arrival }: { text: string; look: string; arrival: Arrival }): JSX.Element {
  return (
    <span class="key">
      <svg class="sample" viewBox="0 -6 32 12" aria-hidden>
        <g class={`link ${look} ${arrival}`}>
          <path class="line" d="M1,0H27" />
          <path class="head" d={ARROWHEADS[arrival]} transform="translate(31)" />
        </g>
      </svg>
      {text}
    </span>
  );
}

function iconKey(icon: IconNode, text: string, tone: string): JSX.Element {
  return (
    <span class="key">
      <Icon of={icon} tone={`tone-${tone}`} />
      {text}
    </span>
  );
}

function entriesOf<Key extends string, Value>(table: Record<Key, Value>): [Key, Value][] {
  return Object.entries(table) as [Key, Value][];
}
