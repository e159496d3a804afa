import { editedTexts } from '../analysis/fixes';
import { analyse, type Snapshot } from '../analysis/snapshot';
import { isSpring } from '../containers/spring/container';
import { beansFitting } from '../containers/spring/fitting';
import { compareText, uniqueBy } from '../model/collections';
import type { Bean } from '../model/graph';
import { indexOf } from '../model/graphIndex';
import type { Span } from '../model/place';
import { type BeanName, beanNameAt } from './beanNames';
import { subjectsAround } from './subjects';
import { withoutTests } from './variants';

export interface Completions {
  /** What a chosen name replaces. */
  readonly span: Span;
  readonly beans: readonly Bean[];
}

/** The beans that fit the point whose qualifier or XML reference holds the cursor. */
export async function completionsAt(
  snapshot: Snapshot,
  file: string,
  offset: number,
): Promise<Completions | undefined> {
  const name = snapshot.graph.containers.some(isSpring) ? beanNameAt(snapshot, file, offset) : undefined;
  if (!name) return undefined;
  const asItStands = name.closing === '' ? beansFor(snapshot, file, name) : [];
  const beans = asItStands.length > 0 ? asItStands : beansFor(await withWholeName(snapshot, file, name), file, name);
  return { span: name.span, beans };
}

/** A string that is open, or in XML empty, can cost the point itself, so it is filled in on a copy. */
async function withWholeName({ workspace, settings }: Snapshot, file: string, name: BeanName): Promise<Snapshot> {
  const edit = { file, ...name.span, text: `name${name.closing}` };
  return analyse(await workspace.with(editedTexts(workspace, [edit])), settings);
}

function beansFor(snapshot: Snapshot, file: string, name: BeanName): Bean[] {
  snapshot.workspace.makeCurrent();
  const index = indexOf(snapshot.graph);
  const subjects = subjectsAround(snapshot, file, name.span.start)?.subjects ?? [];
  const ids = subjects
    .flatMap(({ kind, items }) => (kind === 'point' ? withoutTests(snapshot.graph, items) : []))
    .flatMap((point) => {
      const container = index.containerOf(point.bean);
      // In other containers a bean's name is its token, which no string in a qualifier selects.
      return container && isSpring(container) ? beansFitting(container, point.id) : [];
    });
  const beans = ids.flatMap((id) => index.bean(id) ?? []);
  return uniqueBy(beans, (bean) => bean.name).sort((a, b) => compareText(a.name, b.name));
}
