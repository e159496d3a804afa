import { ChevronRight } from 'lucide';
import { type ComponentChildren, createContext, type JSX } from 'preact';
import { useContext } from 'preact/hooks';
import type { Sourced } from '../../../src/features/graph/viewData';
import { usePage } from '../context';
import { Icon, Some } from '../controls';

const FIRST_ITEMS = 12;

/** The id of the bean whose source numbers the pane's links use. */
export const DescribedBean = createContext('');

interface SectionProps<T> {
  readonly title: string;
  readonly of: readonly T[];
  readonly kind?: string;
  /** False where an item stands for an unknown number. */
  readonly isCounted?: boolean;
  readonly children: (item: T) => ComponentChildren;
}

/** A list under a heading that folds it away; nothing at all when the list is empty. */
export function Section<T>({ title, of, kind = '', isCounted = true, children }: SectionProps<T>): JSX.Element | null {
  return of.length === 0 ? null : (
    <details class="section" open>
      <summary>
        <Icon of={ChevronRight} />
        <h3>{title}</h3>
        {isCounted && <span class="muted">{of.length}</span>}
      </summary>
      <ul class={kind} aria-label={title}>
        <Some of={of} first={FIRST_ITEMS}>
          {(item) => <li>{children(item)}</li>}
        </Some>
      </ul>
    </details>
  );
}

/** Text that leads to its source in the editor, and names the source elsewhere. */
export function Source({ of: { text, source }, children }: { of: Sourced; children?: ComponentChildren }): JSX.Element {
  const { actions } = usePage();
  const bean = useContext(DescribedBean);
  if (!source || !actions.isEditor) return <span title={source?.label}>{children ?? text}</span>;
  return (
    <button
      class="source"
      title={`Open ${source.label}`}
      onClick={() => actions.post({ type: 'open', bean, source: source.number, takeFocus: true })}
    >
      {children ?? text}
    </button>
  );
}

export function BeanLink({ id, label }: { id: string; label: string }): JSX.Element {
  const { model, actions } = usePage();
  if (!model.node(id)) return <span>{label}</span>;
  return (
    <button class="text" onClick={() => actions.pick(id)}>
      {label}
    </button>
  );
}
