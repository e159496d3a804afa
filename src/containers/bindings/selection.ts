import type { Reason, Status } from '../../model/graph';
import type { Note } from '../../model/place';
import { cached, memoize } from '../../model/collections';
import { count } from '../../model/words';
import { beyond, describeGuard, exclusive, negated } from '../../workspace/values/choices';
import type { Guard } from '../../workspace/values/value';
import { type Binding, type Dialect, isAssumed, type Request, type Verdict } from './binding';
import type { Injector } from './injector';

export interface Selection {
  readonly status: Status;
  readonly verdicts: readonly Verdict[];
  readonly reason: Reason;
  readonly notes: readonly Note[];
}

/** A request, with all that its answer depends on. */
export interface Question {
  readonly request: Request;
  readonly asked: Injector;
  readonly asker: Binding | undefined;
  /** When it is first put; bindings made later do not take part, unless there are no others. */
  readonly time: number;
}

interface Fit {
  readonly binding: Binding;
  /** What must hold, beyond what the asker can count on, for it to take part. */
  readonly doubts: readonly Guard[];
}

type Outcome = Selection | { readonly status?: undefined; readonly verdicts: readonly Verdict[] };

/** By time and token. A container no longer changes once it is asked, so these last as long as it does. */
const plainSelections = memoize<Injector, (time: number) => Map<string | undefined, [text: string, Selection]>>(() =>
  cached(() => new Map()),
);

/** Applies the container's rules to the bindings of a token. There is no status when none of them fits. */
export function select(question: Question, dialect: Dialect): Outcome {
  const { request, asked, time } = question;
  if (!isPlain(question)) return selectAfresh(question, dialect);
  const { key, text } = request.token;
  const byToken = plainSelections(asked)(time);
  const known = byToken.get(key);
  if (known?.[0] === text) return known[1];
  const selection = selectAfresh(question, dialect);
  if (selection.status && selection.verdicts.every(({ binding }) => !binding.constraint))
    byToken.set(key, [text, selection]);
  return selection;
}

/** Where no binding has a constraint, all such questions for one token get one answer. */
function isPlain({ request: { many, named, tags, chained, call }, asker }: Question): boolean {
  return !many && !named && !tags?.length && !chained && !call && !asker?.guards.length;
}

function selectAfresh(question: Question, dialect: Dialect): Outcome {
  const { fits, dropped } = sift(question, dialect);
  if (fits.length === 0) return { verdicts: dropped };
  const { request } = question;
  const certain = fits.filter(({ doubts }) => doubts.length === 0);
  const [last] = certain.slice(-1);
  const isContested = !request.many && !dialect.lastWins && certain.length > 1;
  const kept = new Set(
    isContested ? certain : request.many || !dialect.lastWins || !last ? fits : fits.slice(fits.indexOf(last)),
  );
  const doubts = [...kept]
    .flatMap((fit) => fit.doubts)
    .filter((guard) => !isAssumed(guard) || (kept.size > 1 && !request.many));

  const status = isContested
    ? 'ambiguous'
    : doubts.length > 0
      ? 'conditional'
      : request.many
        ? 'collection'
        : 'resolved';
  const verdicts = fits.map((fit) => ({
    binding: fit.binding,
    kept: kept.has(fit),
    reason: kept.has(fit) || isContested ? whyKept(fit, question, dialect) : outranked(dialect),
  }));
  const reason = reasonFor(status, [...kept], fits.length, question, dialect);
  return { status, verdicts: [...verdicts, ...dropped], reason, notes: doubts.map(describeDoubt) };
}

/** A decorator or a module. */
export function describeOrigin(origin: string): string {
  return `${origin.startsWith('@') ? 'by' : 'in'} ${origin}`;
}

export function describeDoubt(guard: Guard): Note {
  const note = describeGuard(guard);
  return {
    ...note,
    text: note.text
      .replace(/ function \S+#-?\d+ is called$/, ' this function is called')
      .replace(/~\d+(?= is loaded$)/, ''),
  };
}

/** Takes the nearest container that has the token, then drops what its constraints or its timing rule out. */
function sift({ request, asked, asker, time }: Question, dialect: Dialect): { fits: Fit[]; dropped: Verdict[] } {
  const given = [...(asker?.guards ?? []), ...(request.call?.guards ?? [])];
  const fits: Fit[] = [];
  const dropped: Verdict[] = [];
  const drop = (binding: Binding, rule: string, text: string): void =>
    void dropped.push({ binding, kept: false, reason: { rule, text } });
  let isShadowed = false;
  for (const injector of asked.lineage()) {
    const all = injector.bindingsOf(request.token.key).filter(({ guards }) => !exclusive(guards, given));
    const early = all.filter((binding) => binding.time < time && (binding.removal?.time ?? Infinity) > time);
    const live = new Set(early.length > 0 ? early : all.filter(({ removal }) => !removal));
    const nearer: Fit[] = [];
    for (const binding of all) {
      const accepted =
        !live.has(binding) ||
        request.ignoresConstraints ||
        !binding.constraint ||
        binding.constraint.accepts(request, asker);
      if (!live.has(binding) && binding.removal) drop(binding, 'removed', binding.removal.text);
      else if (!live.has(binding)) drop(binding, 'too-late', `is ${dialect.bound} after this is first asked for`);
      else if (isShadowed)
        drop(binding, 'shadowed', `is in a parent container, and a nearer one has ${request.token.text}`);
      else if (accepted === false)
        drop(binding, 'constraint', `is bound ${binding.constraint?.text}, which this point does not meet`);
      else {
        const undecided = accepted
          ? []
          : [{ test: `${binding.constraint?.text} accepts it`, outcome: true, place: binding.extent }];
        nearer.push({ binding, doubts: [...beyond(binding.guards, given), ...undecided] });
      }
    }
    // A parent's bindings count only where the nearer ones turn out to be absent.
    const fallback = request.chained ? [] : fits.flatMap(({ doubts }) => doubts.slice(-1).map(negated));
    for (const fit of nearer) fits.push({ ...fit, doubts: [...fit.doubts, ...fallback] });
    isShadowed ||= !request.chained && coverAllCases([...live].map(({ guards }) => beyond(guards, given)));
  }
  return { fits, dropped };
}

function coverAllCases(conditions: readonly (readonly Guard[])[]): boolean {
  const tests = conditions.map((guards) => guards.filter((guard) => !isAssumed(guard)));
  const single = tests.filter((guards) => guards.length === 1).flat();
  return tests.some((guards) => guards.length === 0) || exclusive(single, single);
}

function outranked({ noun }: Dialect): Reason {
  return { rule: 'not-last', text: `a later ${noun} takes its place` };
}

function whyKept({ binding, doubts }: Fit, { request, asked }: Question, { boundTo }: Dialect): Reason {
  const { constraint, origin, injector, token } = binding;
  const where = [origin && describeOrigin(origin), injector !== asked && `in the parent container`]
    .filter(Boolean)
    .join(', ');
  const tests = doubts.map((doubt) => describeDoubt(doubt).text).join(' and ');
  const unconstrained =
    !constraint && (request.named || request.tags?.length) ? 'with no constraint, so it matches any name or tag' : '';
  const text = [`is ${boundTo} ${token.text}`, constraint?.text ?? unconstrained, where, tests]
    .filter(Boolean)
    .join(' ');
  return { rule: constraint ? 'constraint' : 'bound', text };
}

function reasonFor(
  status: Status,
  kept: readonly Fit[],
  fitting: number,
  { request, asked }: Question,
  { noun, bound }: Dialect,
): Reason {
  const token = request.token.text;
  const { binding } = kept[0] ?? {};
  if (status === 'ambiguous')
    return { rule: 'ambiguous', text: `${count(kept.length, noun)} of ${token} match, and this point takes one.` };
  if (status === 'conditional')
    return { rule: 'conditional', text: `How ${token} is ${bound} is decided at run time.` };
  if (status === 'collection')
    return { rule: 'all', text: `Every matching ${noun} of ${token} arrives, in the order they were made.` };
  if (fitting > 1)
    return {
      rule: 'last',
      text: `${token} is ${bound} ${fitting} times, and the last ${noun} wins.`,
      brief: `last ${noun}`,
    };
  if (binding?.constraint && !request.ignoresConstraints) {
    const { text, name } = binding.constraint;
    return {
      rule: name ? 'named' : 'constraint',
      text: `Chosen by ${text}.`,
      brief: name ? `named ${name.text}` : text,
    };
  }
  if (binding?.injector.bindingsOf(binding.token.key).some(({ removal }) => removal && removal.time < binding.time)) {
    return { rule: 'rebound', text: `This ${noun} of ${token} replaced an earlier one.`, brief: 'rebound' };
  }
  return binding?.injector === asked
    ? {
        rule: 'only',
        text: `The only ${noun} of ${token}${binding.origin ? `, made ${describeOrigin(binding.origin)}` : ''}.`,
      }
    : { rule: 'parent', text: `The nearest ${noun} of ${token} is in a parent container.`, brief: 'from the parent' };
}
