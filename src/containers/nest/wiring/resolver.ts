import { uniqueBy } from '../../../model/collections';
import type { Reason } from '../../../model/graph';
import { placeKey } from '../../../model/place';
import { beyond, describeGuard, exclusive, joined, negated } from '../../../workspace/values/choices';
import type { Guard } from '../../../workspace/values/value';
import type { Point, Token, Want } from '../definitions';
import type { Application, Hit, Member, Outcome, Unloaded } from './application';
import { Loading } from './loading';
import { Lookalikes } from './lookalikes';
import { fromOutside, Misses, nothing } from './misses';
import { Visibility } from './visibility';

/** Decides what each point of an application receives. */
export class Resolver {
  readonly visibility: Visibility;
  readonly loading: Loading;
  private readonly misses: Misses;
  private readonly lookalikes: Lookalikes;

  constructor(readonly application: Application) {
    this.visibility = new Visibility(application);
    this.loading = new Loading(application.reading.evaluator.workspace, application);
    this.lookalikes = new Lookalikes(application);
    this.misses = new Misses(application, this.visibility);
  }

  resolve(member: Member, point: Point): Outcome {
    const outcome = this.outcomeOf(member, point);
    const unloaded = this.loading.unloadedAt(point);
    if (unloaded) return undefinedToken(point, unloaded, outcome);
    if (outcome.status !== 'missing' || outcome.unseen.length > 0) return outcome;
    const token = point.want.kind === 'tokens' ? point.want.tokens[0] : undefined;
    return { ...outcome, lookalikes: this.lookalikes.of(member, point, token) };
  }

  private outcomeOf(member: Member, point: Point): Outcome {
    const { want } = point;
    switch (want.kind) {
      case 'tokens': {
        const outcomes = want.tokens.map((token) => this.lookUp(member, point, token));
        return outcomes.length === 1 && outcomes[0] ? outcomes[0] : eitherOf(outcomes);
      }
      case 'erased':
        return nothing(point.optional ? 'absent' : 'missing', { rule: 'erased-token', text: whyErased(point, want) });
      case 'library':
        return fromOutside({ rule: 'library-token', text: `${want.by} chooses the token.` });
      case 'no-metadata': {
        const text = 'The class has no decorator, so Nest does not know of this parameter and passes nothing.';
        return nothing('absent', { rule: 'no-metadata', text, brief: 'no @Injectable' });
      }
      case 'unknown':
        return {
          ...nothing('unknown', { rule: 'unknown-token', text: 'The token cannot be followed.' }),
          notes: [want.note],
        };
    }
  }

  private lookUp(member: Member, point: Point, token: Token): Outcome {
    const { provider, module } = member;
    if (provider.token.key === token.key && provider.role !== 'global-enhancer') {
      const text = `A provider cannot ask for its own token, even where an import offers another ${token.text}.`;
      return nothing(point.optional ? 'absent' : 'missing', { rule: 'self-injection', text });
    }
    const visible = this.visibility.hits(module, token.key, joined(module.guards, provider.guards));
    const hits = arrivals(visible);
    const [first] = hits;
    if (!first) return this.misses.explain(member, point, token);

    const shadowed = hits === visible ? NONE : visible.filter((hit) => !hits.includes(hit));
    if (first.guards.length > 0) {
      const guards = uniqueBy(
        hits.flatMap((hit) => hit.guards),
        ({ test }) => test,
      );
      const reason = {
        rule: 'conditional',
        text: 'What arrives depends on a condition that the source does not decide.',
      };
      return { status: 'conditional', reason, hits, shadowed, unseen: [], notes: guards.map(describeGuard) };
    }
    if (
      !this.application.reading.version.firstExportWins &&
      first.route &&
      shadowed.some((hit) => differ(hit, first))
    ) {
      return { ...nothing('conditional', COMPETING), hits: visible };
    }
    return { status: 'resolved', reason: FOUND, hits, shadowed, unseen: NONE, notes: NONE, followsFromSearch: true };
  }
}

const NONE: readonly never[] = [];

/** The graph words it, since only there is it known what an alias stands for. */
const FOUND: Reason = { rule: 'found', text: '' };

const COMPETING: Reason = {
  rule: 'competing-exports',
  text: 'Several imports export it. Before Nest 11.2 the winner depends on which of them is built first.',
};

function undefinedToken(point: Point, unloaded: Unloaded, outcome: Outcome): Outcome {
  // Reading a class ahead of its declaration throws. A file that is still loading merely gives undefined.
  const throws = unloaded.file === unloaded.place.file;
  const text = throws
    ? `${unloaded.name} is declared further down the file, so it does not exist yet when this class is defined.`
    : `${unloaded.name} is still undefined when this class is defined, because their files import each other.`;
  const reason = { rule: 'undefined-token', text };
  return { ...nothing(point.optional && !throws ? 'absent' : 'missing', reason), shadowed: outcome.hits, unloaded };
}

/** The hits up to the first that is sure to be there if none before it is. */
function arrivals(visible: readonly Hit[]): readonly Hit[] {
  if (visible.length === 1) return visible;
  const hits: Hit[] = [];
  const known: Guard[] = [];
  for (const hit of visible) {
    if (exclusive(hit.guards, known)) continue;
    hits.push(hit);
    const [open, ...others] = beyond(hit.guards, known);
    if (!open) break;
    if (others.length === 0) known.push(negated(open));
  }
  return hits;
}

/** Two registrations of one class give the same thing in all but identity. */
function differ({ member: { provider: a } }: Hit, { member: { provider: b } }: Hit): boolean {
  return (
    a.recipe !== b.recipe ||
    (a.recipe !== 'library' && (a.cls ? a.cls !== b.cls : placeKey(a.place) !== placeKey(b.place)))
  );
}

function eitherOf(outcomes: readonly Outcome[]): Outcome {
  const reason = { rule: 'conditional', text: 'The token depends on a condition that the source does not decide.' };
  return { ...nothing('conditional', reason), hits: outcomes.flatMap(({ hits }) => hits) };
}

function whyErased({ type }: Point, { cause, emitted, meant }: Extract<Want, { kind: 'erased' }>): string {
  const causes: Readonly<Record<string, string>> = {
    interface: `${type?.text ?? 'Its type'} exists only at compile time`,
    'type-import': `${meant?.text} is imported as a type only`,
    nullable: 'Its type is a union with null or undefined',
    primitive: 'A primitive type names no provider',
    falsy: '@Inject ignores a token that is 0 or empty',
    untyped: 'It has no type',
  };
  return `${causes[cause] ?? 'Its type is no class'}, so Nest looks for a provider of ${emitted}.`;
}
