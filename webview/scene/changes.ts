import type { ViewNode } from '../../src/features/graph/viewData';
import { isInjection, type Model } from './model';

export type Change = 'added' | 'removed' | 'rewired';

/** What a switch of profiles did. */
export interface Changes {
  readonly profilesBefore: readonly string[];
  readonly byBean: ReadonlyMap<string, Change>;
}

/** Undefined unless the profiles differ. */
export function changesBetween(before: Model, after: Model): Changes | undefined {
  const profilesBefore = before.view.profiles?.active ?? [];
  if (profilesBefore.join() === (after.view.profiles?.active ?? []).join()) return undefined;

  const wiringBefore = wiringOf(before);
  const wiringAfter = wiringOf(after);
  const byBean = new Map<string, Change>();
  for (const bean of after.beans) {
    const was = wiringBefore.get(identityOf(bean));
    if (bean.inactive) {
      if (was !== undefined && !wiringAfter.has(identityOf(bean))) byBean.set(bean.id, 'removed');
    } else if (was === undefined) byBean.set(bean.id, 'added');
    else if (was !== wiringAfter.get(identityOf(bean))) byBean.set(bean.id, 'rewired');
  }
  return { profilesBefore, byBean };
}

/** For each active bean, what it receives, as text to compare. */
function wiringOf(model: Model): Map<string, string> {
  const active = model.members.filter(({ node }) => node.kind === 'bean' && !node.inactive);
  return new Map(
    active.map(({ node, position }) => {
      const received = model.edgesFrom(position).filter(isInjection);
      return [identityOf(node), received.map(({ point, to }) => point + identityOf(model.view.nodes[to])).join()];
    }),
  );
}

/** An id will not do: under another profile, another class may take over the name and with it the id. */
function identityOf(node: ViewNode | undefined): string {
  return JSON.stringify([node?.kind === 'bean' ? node.name : node?.kind, node?.label, node?.group]);
}
