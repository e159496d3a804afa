import { compareText, groupBy } from '../../model/collections';
import type { EntryPoint, Stereotype } from '../../model/graph';
import { count } from '../../model/words';
import { groupShortener } from './groups';
import type { BeanNode, GraphView, Mark } from './viewData';
import { subtitleOf } from './wording';

/** A row of the Beans view, below its application. */
export interface TreeRow {
  /** Unique within the application, and steady across edits, so that open rows stay open. */
  readonly key: string;
  readonly role: 'group' | 'bean' | 'entryPoint';
  readonly icon: Stereotype | EntryPoint['kind'] | 'group' | 'entryPoints' | 'inactive';
  readonly label: string;
  readonly description: string;
  readonly mark?: Mark;
  readonly bean?: string;
  /** The position among the bean's entry points. */
  readonly entryPoint?: number;
  readonly children: readonly TreeRow[];
}

/** The entry points, then the beans by package or module, then the inactive beans. */
export function treeOf(view: GraphView): TreeRow[] {
  const own = view.nodes.filter((node) => node.kind === 'bean').filter((bean) => !bean.inheritedFrom);
  const beans = own.filter((bean) => !bean.inactive);
  const inactive = own.filter((bean) => bean.inactive);
  const shorten = groupShortener(beans.map((bean) => bean.group));
  const entryPoints = beans.flatMap((bean) => entryPointRows(bean, 'all'));
  const groups = [...groupBy(beans, (bean) => bean.group)].map(([group, members]) =>
    groupRow(`group ${group}`, 'group', shorten(group), members.map(beanRow)),
  );
  return [
    groupRow('entry points', 'entryPoints', 'Entry points', entryPoints),
    ...groups.sort(byLabel),
    groupRow('inactive', 'inactive', 'Inactive', inactive.map(beanRow)),
  ].filter((row) => row.children.length > 0);
}

function groupRow(key: string, icon: TreeRow['icon'], label: string, rows: TreeRow[]): TreeRow {
  const marked = rows.filter((row) => row.mark);
  return {
    key,
    role: 'group',
    icon,
    label,
    description: `${rows.length}${marked.length > 0 ? ` · ${marked.length} with problems` : ''}`,
    mark: marked.some((row) => row.mark === 'error') ? 'error' : marked[0]?.mark,
    children: icon === 'entryPoints' ? rows : rows.sort(byLabel),
  };
}

function beanRow(bean: BeanNode): TreeRow {
  const entries = bean.entryPoints && count(bean.entryPoints.length, 'entry point');
  return {
    key: `bean ${bean.id}`,
    role: 'bean',
    icon: bean.stereotype,
    label: bean.label,
    description: [subtitleOf(bean), entries, bean.mark].filter(Boolean).join(' · '),
    mark: bean.mark,
    bean: bean.id,
    children: entryPointRows(bean, 'own'),
  };
}

function entryPointRows(bean: BeanNode, list: 'all' | 'own'): TreeRow[] {
  return (bean.entryPoints ?? []).map(({ kind, label }, entryPoint) => ({
    key: `${list} ${entryPoint} ${bean.id}`,
    role: 'entryPoint',
    icon: kind,
    label,
    description: list === 'all' ? bean.label : '',
    bean: bean.id,
    entryPoint,
    children: [],
  }));
}

function byLabel(a: TreeRow, b: TreeRow): number {
  return compareText(a.label.toLowerCase(), b.label.toLowerCase());
}
