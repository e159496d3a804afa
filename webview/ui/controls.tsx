import type { IconNode } from 'lucide';
import { type ComponentChildren, h, type JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ViewNode } from '../../src/features/graph/viewData';
import { ICON_GRID, iconOf, MARK_ICONS, toneOf } from '../icons';

export function Icon({ of, tone = '', label }: { of: IconNode; tone?: string; label?: string }): JSX.Element {
  return (
    <svg
      class={`icon ${tone}`}
      viewBox={`0 0 ${ICON_GRID} ${ICON_GRID}`}
      role="img"
      aria-label={label}
      aria-hidden={!label}
    >
      {of.map(([tag, attributes]) => h(tag, attributes))}
    </svg>
  );
}

/** A node's icon, name and problem mark. */
export function NodeName({ node }: { node: ViewNode }): JSX.Element {
  return (
    <>
      <Icon of={iconOf(node)} tone={toneOf(node)} />
      <span class="name">{node.label}</span>
      {node.mark && <Icon of={MARK_ICONS[node.mark]} tone={`tone-${node.mark}`} label={node.mark} />}
    </>
  );
}

interface IconButtonProps {
  readonly icon: IconNode;
  readonly label: string;
  readonly isOn?: boolean;
  readonly onClick: () => void;
}

export function IconButton({ icon, label, isOn, onClick }: IconButtonProps): JSX.Element {
  return (
    <button class="tool" title={label} aria-label={label} aria-pressed={isOn} onClick={onClick}>
      <Icon of={icon} />
    </button>
  );
}

interface SegmentsProps<Value> {
  readonly label: string;
  readonly options: readonly (readonly [Value, string])[];
  readonly value: Value;
  readonly onChange: (value: Value) => void;
}

export function Segments<Value>({ label, options, value, onChange }: SegmentsProps<Value>): JSX.Element {
  return (
    <div class="segments" role="group" aria-label={label}>
      {options.map(([option, text]) => (
        <button aria-pressed={option === value} onClick={() => onChange(option)}>
          {text}
        </button>
      ))}
    </div>
  );
}

interface SomeProps<T> {
  readonly of: readonly T[];
  readonly first: number;
  readonly children: (item: T) => ComponentChildren;
}

const MORE_AT_ONCE = 200;

/** The items of a list that may hold thousands: the first ones, and a button for more. */
export function Some<T>({ of, first, children }: SomeProps<T>): JSX.Element {
  const [extra, setExtra] = useState(0);
  const left = of.length - first - extra;
  return (
    <>
      {of.slice(0, first + extra).map(children)}
      {left > 0 && (
        <li class="more">
          <button class="text" onClick={() => setExtra(extra + MORE_AT_ONCE)}>
            {left > MORE_AT_ONCE ? `Show ${MORE_AT_ONCE} of ${left} more` : `Show ${left} more`}
          </button>
        </li>
      )}
    </>
  );
}
