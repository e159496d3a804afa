import { editedTexts } from '../analysis/fixes';
import { analyse, type Snapshot } from '../analysis/snapshot';
import { uniqueBy } from '../model/collections';
import type { Bean, BeanGraph, Injection } from '../model/graph';
import { indexOf } from '../model/graphIndex';
import type { Span } from '../model/place';
import { type BeanName, beanNameAt } from './beanNames';
import { subjectsAround } from './subjects';
import { withoutTests } from './variants';
import { isActive } from './wiring';

export interface Completions {
  /** What a chosen name replaces. */
  readonly span: Span;
  readonly beans: readonly Bean[];
}

const NO_BEANS_NAME = 'beanlens-probe';

/** The beans that fit the point whose qualifier or XML reference holds the cursor. */
export async function completionsAt(
  snapshot: Snapshot,
  file: string,
  offset: number,
): Promise<Completions | undefined> {
  const name = beanNameAt(snapshot, file, offset);
  if (!name) return undefined;
  const probed = await withProbe(snapshot, file, name);
  const subjects = subjectsAround(probed, file, name.span.start + 1)?.subjects ?? [];
  const injections = subjects.flatMap(({ kind, items }) => (kind === 'point' ? withoutTests(probed.graph, items) : []));
  const beans = injections.flatMap((injection) => fittingBeans(probed.graph, injection));
  return { span: name.span, beans: uniqueBy(beans, (bean) => bean.name) };
}

/** A copy in which the string is closed and names no bean, so that the point parses and every candidate is weighed. */
async function withProbe({ workspace, settings }: Snapshot, file: string, name: BeanName): Promise<Snapshot> {
  const edit = { file, ...name.span, text: NO_BEANS_NAME + name.closing };
  return analyse(await workspace.with(editedTexts(workspace, [edit])), settings);
}

function fittingBeans(graph: BeanGraph, { bean: asker, resolution }: Injection): Bean[] {
  const index = indexOf(graph);
  // Elsewhere a bean's name is its token, which no qualifier selects.
  if (index.containerOf(asker)?.kind !== 'spring') return [];
  return resolution.candidates
    .flatMap(({ bean }) => index.bean(bean) ?? [])
    .filter((bean) => bean.id !== asker && isActive(graph, bean));
}
