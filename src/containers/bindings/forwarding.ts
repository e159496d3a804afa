import type { Binding, Verdict } from './binding';
import type { Question, Selection } from './selection';

/** Longer chains, and rings, are left to the aliases' own points. */
const LONGEST_CHAIN = 8;

/**
 * From Inversify 7 an alias passes the whole request on: its name, its tags, and whether it is optional or for all.
 * Replaces each alias that a selection keeps with what `ask` answers for its target.
 */
export function forwarded(
  selection: Selection,
  question: Question,
  ask: (question: Question, alias: Binding) => Selection,
  depth = 0,
): Selection {
  const { request } = question;
  const isPlain = !request.many && !request.optional && !request.named && !request.tags?.length;
  const isDecided = selection.status === 'resolved' || selection.status === 'collection';
  if (isPlain || !isDecided || depth === LONGEST_CHAIN) return selection;
  let result = selection;
  const verdicts = selection.verdicts.flatMap((verdict): readonly Verdict[] => {
    const { binding, kept } = verdict;
    if (!kept || binding.kind !== 'alias') return [verdict];
    const onward = { ...question, request: { ...request, token: binding.source } };
    const answer = forwarded(ask(onward, binding), onward, ask, depth + 1);
    if (answer.status !== selection.status) result = answer;
    return answer.verdicts;
  });
  return { ...result, verdicts };
}
