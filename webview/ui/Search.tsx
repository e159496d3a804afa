import { LogIn, Search as Magnifier } from 'lucide';
import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { groupShortener } from '../../src/features/graph/groups';
import { type Match, search } from '../scene/search';
import { usePage } from './context';
import { Icon, NodeName } from './controls';

const MOST_MATCHES = 12;

export function Search(): JSX.Element {
  const { state, model, actions, canvas } = usePage();
  const input = useRef<HTMLInputElement>(null);
  const [query, setQuery] = useState('');
  const [current, setCurrent] = useState(0);
  const [hasFocus, setFocus] = useState(false);
  const isPickingPath = state.pathFrom !== undefined;
  const all = useMemo(() => search(model, query), [model, query]);
  const shorten = useMemo(() => groupShortener(model.beans.map(({ group }) => group)), [model]);
  const matches = all.slice(0, MOST_MATCHES);
  const isOpen = hasFocus && query.trim() !== '';
  useLayoutEffect(() => {
    if (isPickingPath) input.current?.focus();
  }, [isPickingPath]);

  function type(text: string): void {
    setQuery(text);
    setCurrent(0);
  }

  function choose({ bean, entryPoint }: Match): void {
    type('');
    if (isPickingPath || (state.tab === 'order' && !entryPoint)) actions.pick(bean.id);
    else actions.reveal({ bean: bean.id, entryPoint, how: 'show' });
    canvas.current?.moveCursor(bean.id);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && matches.length > 0) setCurrent((current + step + matches.length) % matches.length);
    else if (event.key === 'Enter' && matches[current]) choose(matches[current]);
    else if (event.key === 'Escape' && query) type('');
    else if (event.key === 'Escape') {
      if (isPickingPath) actions.back();
      canvas.current?.moveCursor();
    } else return;
    event.preventDefault();
  }

  return (
    <div class="search">
      <Icon of={Magnifier} />
      <input
        ref={input}
        id="search"
        role="combobox"
        aria-label="Search beans and entry points"
        aria-autocomplete="list"
        aria-controls="matches"
        aria-expanded={isOpen}
        aria-activedescendant={isOpen && matches[current] ? `match-${current}` : undefined}
        placeholder={isPickingPath ? 'The other end of the path' : 'Search beans'}
        autocomplete="off"
        spellcheck={false}
        value={query}
        onInput={(event) => type(event.currentTarget.value)}
        onKeyDown={onKeyDown}
        onFocus={() => setFocus(true)}
        onBlur={() => setFocus(false)}
      />
      {isOpen && (
        <div class="sheet" onMouseDown={(event) => event.preventDefault()}>
          <ul id="matches" role="listbox" aria-label="Matches">
            {matches.map((match, position) => (
              <li
                id={`match-${position}`}
                class="choice"
                role="option"
                aria-selected={position === current}
                onClick={() => choose(match)}
              >
                {match.entryPoint ? (
                  [<Icon of={LogIn} tone="tone-controller" />, <span class="name">{match.entryPoint}</span>]
                ) : (
                  <NodeName node={match.bean} />
                )}
                <span class="detail">
                  {match.entryPoint
                    ? match.bean.label
                    : `${match.bean.inactive ? 'inactive · ' : ''}${shorten(match.bean.group)}`}
                </span>
              </li>
            ))}
          </ul>
          <div class="remark" role="status">
            {all.length === 0 && 'No bean or entry point matches.'}
            {all.length > matches.length && `${all.length - matches.length} more; keep typing to narrow them.`}
          </div>
        </div>
      )}
    </div>
  );
}
