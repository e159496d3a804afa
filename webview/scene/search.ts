import type { BeanNode } from '../../src/features/graph/viewData';
import { compareText } from '../../src/model/collections';
import type { Model } from './model';

export interface Match {
  readonly bean: BeanNode;
  readonly entryPoint?: string;
}

/** Beans and entry points, best first: by name, then by initials such as "OS" for OrderService, then by package. */
export function search(model: Model, query: string): Match[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const [first] = words;
  if (first === undefined) return [];
  const holdsAll = (text: string): boolean => words.every((word) => text.includes(word));

  function rankOf({ label, name, group }: BeanNode, wanted: string): number | undefined {
    const names = [label.toLowerCase(), name.toLowerCase()];
    const tests = [
      () => names.includes(words.join(' ')),
      () => names.some((text) => text.startsWith(wanted) && holdsAll(text)),
      () => names.some(holdsAll),
      () =>
        label
          .replace(/\P{Lu}/gu, '')
          .toLowerCase()
          .startsWith(words.join('')),
      () => holdsAll(`${group}.${label}`.toLowerCase()),
    ];
    const rank = tests.findIndex((test) => test());
    return rank < 0 ? undefined : rank;
  }

  const ranked = model.beans.flatMap((bean) => {
    const rank = rankOf(bean, first);
    const entryPoints = (bean.entryPoints ?? []).filter(({ label }) => holdsAll(label.toLowerCase()));
    return [
      ...(rank === undefined ? [] : [{ bean, rank: bean.inactive ? rank + 0.25 : rank, text: bean.label }]),
      ...entryPoints.map(({ label }) => ({ bean, entryPoint: label, rank: 2.5, text: label })),
    ];
  });
  return ranked.sort((a, b) => a.rank - b.rank || a.text.length - b.text.length || compareText(a.text, b.text));
}
