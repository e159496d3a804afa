import type { HostMessage, PageMessage, Reveal } from '../src/features/graph/messages';
import type { Application, BeanDetail, GraphView } from '../src/features/graph/viewData';
import type { Host } from './host/host';
import { changesBetween } from './scene/changes';
import { groupsAround, type Item } from './scene/items';
import { beanIdOf, Model } from './scene/model';
import { type Filters, type Focus, OVERVIEW, type State, type Subject, toggled, widened } from './state';
import type { Store } from './store';

/** Finding fixes resolves the application once for each, so only a bean's first problems get them unasked. */
const PROBLEMS_WITH_FIXES = 3;

/** Everything that the user or the host can do to the page. */
export class Actions {
  readonly isEditor: boolean;

  constructor(
    private readonly store: Store,
    private readonly host: Host,
  ) {
    this.isEditor = host.isEditor;
  }

  start(): void {
    this.host.listen((message) => this.receive(message));
    this.post({ type: 'follow', enabled: this.state.follow });
    this.post({ type: 'load', application: this.state.application });
  }

  post(message: PageMessage): void {
    this.host.post(message);
  }

  /** What a click or the Enter key does. */
  activate(item: Item): void {
    if (item.kind === 'group') return this.toggleGroup(item.id);
    const id = item.kind === 'entry' ? item.bean : item.id;
    const bean = beanIdOf(this.state.model?.node(id));
    const isPickingPath = this.state.pathFrom !== undefined;
    this.pick(id);
    if (bean && !isPickingPath) this.post({ type: 'open', bean, source: 0, takeFocus: false });
  }

  /** Ends the path that is being picked at this node, or else selects it. */
  pick(id: string): void {
    const from = this.state.pathFrom;
    if (from === undefined) this.select(id);
    else if (from !== id) this.show({ kind: 'path', from, to: id }, { selected: undefined });
  }

  /** Selects a node and brings it into sight, opening groups and lifting what hides it. */
  select(id: string): void {
    const node = this.state.model?.node(id);
    if (!node) return;
    const position = this.state.model?.positionOf(id) ?? -1;
    const isHidden = (): boolean => !this.store.scene?.holders.has(position);
    const { subject, filters } = this.state;
    if (isHidden() && node.kind === 'bean' && node.inactive) this.filter({ inactive: true });
    if (isHidden() && subject.kind === 'focus' && node.kind === 'bean') return this.focus(id);
    if (isHidden() && subject.kind !== 'overview') this.show(OVERVIEW);
    if (isHidden()) this.filter({ ...widened(this.state.filters), external: filters.external || node.kind !== 'bean' });

    // Other groups close, or following the cursor would leave the whole application open in the end.
    const around = groupsAround(this.store.scene?.root.items ?? [], position);
    const expanded = around.every((group) => this.state.expanded.includes(group)) ? this.state.expanded : around;
    this.store.update({ ...this.selecting(id), expanded, move: { to: 'sight', item: id } });
    this.describeSelected();
  }

  reveal({ bean, entryPoint, how }: Reveal): void {
    // A bean's neighbours say more than the open package of a large application would.
    const wantsFocus =
      this.state.subject.kind === 'focus' || this.store.scene?.items.some((item) => item.kind === 'group');
    if (how === 'follow' && bean === this.state.selected) return;
    if (entryPoint !== undefined || (how === 'show' && wantsFocus)) return this.focus(bean, entryPoint);
    if (how === 'show') this.showTab('graph');
    this.select(bean);
  }

  deselect(): void {
    this.store.update({ selected: undefined });
  }

  focus(bean: string, entryPoint?: string): void {
    const { subject } = this.state;
    const kept = subject.kind === 'focus' && subject.entryPoint === undefined ? subject : undefined;
    const reach: Pick<Focus, 'depth' | 'direction'> =
      entryPoint === undefined
        ? { depth: kept?.depth ?? 1, direction: kept?.direction ?? 'both' }
        : { depth: 'all', direction: 'dependencies' };
    this.show(
      { kind: 'focus', bean, entryPoint, ...reach },
      { ...this.selecting(bean), filters: widened(this.state.filters) },
    );
    this.describeSelected();
  }

  show(subject: Subject, patch: Partial<State> = {}): void {
    this.store.update({ subject, tab: 'graph', expanded: [], pathFrom: undefined, move: { to: 'whole' }, ...patch });
  }

  startPath(pathFrom: string): void {
    this.store.update({ pathFrom });
  }

  /** Undoes the innermost thing: picking a path, the selection, the focus, the open groups. */
  back(): void {
    const { pathFrom, selected, subject, expanded } = this.state;
    if (pathFrom !== undefined) this.store.update({ pathFrom: undefined });
    else if (selected !== undefined) this.deselect();
    else if (subject.kind !== 'overview' || expanded.length > 0) this.show(OVERVIEW);
  }

  filter(patch: Partial<Filters>): void {
    this.store.update({ filters: { ...this.state.filters, ...patch }, tab: 'graph', move: { to: 'whole' } });
  }

  showTab(tab: State['tab']): void {
    this.store.update({ tab });
  }

  follow(enabled: boolean): void {
    this.store.update({ follow: enabled });
    this.post({ type: 'follow', enabled });
  }

  forgetChanges(): void {
    const { filters } = this.state;
    if (filters.only === 'changes') this.filter({ only: undefined });
    this.store.update({ changes: undefined });
  }

  findFixes(problem: string): void {
    this.store.update({ fixes: new Map(this.state.fixes).set(problem, undefined) });
    this.post({ type: 'findFixes', problem });
  }

  private get state(): State {
    return this.store.state;
  }

  private toggleGroup(item: string): void {
    const expanded = toggled(this.state.expanded, item);
    this.store.update({ expanded, move: expanded.includes(item) ? { to: 'frame', item } : { to: 'whole' } });
  }

  private selecting(selected: string): Partial<State> {
    return selected === this.state.selected ? {} : { selected, fixes: new Map() };
  }

  private describeSelected(): void {
    const bean = beanIdOf(this.state.model?.node(this.state.selected));
    if (bean) this.post({ type: 'describe', bean });
  }

  private receive(message: HostMessage): void {
    switch (message.type) {
      case 'graph':
        return this.receiveGraph(message.applications, message.view);
      case 'detail':
        return this.receiveDetail(message.detail);
      case 'fixes':
        return this.store.update({ fixes: new Map(this.state.fixes).set(message.problem, message.titles) });
      case 'reveal':
        return this.reveal(message);
    }
  }

  private receiveGraph(applications: readonly Application[], view?: GraphView): void {
    if (!view) return this.store.update({ applications, model: undefined });
    const model = new Model(view);
    const { application, model: before, changes, filters } = this.state;
    if (view.application.id !== application) {
      const fresh = { application: view.application.id, selected: undefined, changes: undefined, tab: this.state.tab };
      return this.show(OVERVIEW, {
        ...fresh,
        applications,
        model,
        filters: { ...widened(filters), grouped: undefined },
      });
    }
    const switched = before && changesBetween(before, model);
    this.store.update({
      applications,
      model,
      changes: switched ?? changes,
      ...(switched && { move: { to: 'whole' } }),
    });
    this.describeSelected();
  }

  private receiveDetail(detail: BeanDetail): void {
    this.store.update({ detail });
    if (!this.isEditor) return;
    for (const { id } of detail.problems.slice(0, PROBLEMS_WITH_FIXES)) {
      if (!this.state.fixes.has(id)) this.findFixes(id);
    }
  }
}
