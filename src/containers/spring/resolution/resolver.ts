import { uniqueBy } from '../../../model/collections';
import type { Type } from '../../../model/types';
import { Topics } from '../../../workspace/memory/memos';
import type { Point } from '../points/point';
import type { SpringContext } from '../registry/context';
import { type BeanDefinition, doubtsOf, isCertain } from '../registry/definition';
import { chooseByName } from './byName';
import { chooseByType, single } from './byType';
import { fitOfArguments } from './generics';
import { FULL_KNOWLEDGE, isDeclaredBroadly, type Knowledge } from './knowledge';
import { likelyOffers } from './libraryBeans';
import { nearMissesFor } from './nearMisses';
import { productTypeOf } from './offeredTypes';
import { type Choice, dropped, kept, keptBy, type Outcome, type Verdict } from './outcome';
import { type Offer, Pool } from './pool';
import { because, verdict } from './reasons';
import { plainRequestOf, type Request, requestOf } from './request';
import type { Search } from './search';
import { settle } from './settle';

type Exists = (bean: BeanDefinition) => boolean;

const POOLS = ['declared', 'byRealClass', 'inactive'] as const;

/** Resolves points against the definitions of one container and of its parents. */
export class Resolver {
  private readonly declared: Pool;
  private readonly byRealClass: Pool;
  private readonly inactive: Pool;

  constructor(
    private readonly context: SpringContext,
    private readonly parent?: Resolver,
  ) {
    const { dialect, registry } = context;
    this.declared = new Pool(dialect, registry.definitions);
    this.byRealClass = new Pool(dialect, registry.definitions.filter(isDeclaredBroadly), ({ actualType }) =>
      actualType ? [actualType] : [],
    );
    this.inactive = new Pool(dialect, registry.inactive);
  }

  /** As the registry's `startWatching`, for searches by type. */
  startWatching(earlier?: Resolver): void {
    const watch = earlier?.declared.watch ?? new Topics<string>();
    for (const name of POOLS) this[name].watch = watch;
    if (earlier) watch.changeUnless((key) => POOLS.every((name) => this[name].agreesWith(earlier[name], key)));
  }

  resolve(point: Point, knowledge = FULL_KNOWLEDGE): Outcome {
    const request = this.requestAt(point);
    const { status, beans, reason, verdicts, notes } =
      this.plainChoice(point, request) ?? this.underDoubt(point, request, knowledge);
    const wanted = request.element ?? request.type;
    const inactive = point.target ? [] : this.inactiveFor(point, wanted);
    const isUnmet = (status === 'missing' || status === 'absent') && reason.rule.startsWith('no-');
    const nearMisses = isUnmet ? nearMissesFor(this.context, wanted) : [];
    return {
      status,
      beans,
      reason,
      verdicts: inactive.length > 0 ? [...verdicts, ...inactive] : verdicts,
      notes,
      point,
      request,
      nearMisses,
    };
  }

  requestAt(point: Point): Request {
    const { dialect, registry } = this.context;
    const isFoundByName = point.beanName !== undefined && registry.lookUp(point.beanName).length > 0;
    return isFoundByName ? plainRequestOf(point) : requestOf(dialect, point);
  }

  /** Nine points in ten ask for a workspace type that one ordinary component has, and no rule has anything to say. */
  private plainChoice(point: Point, { type, element, qualifiers }: Request): Choice | undefined {
    const isPlainPoint = !element && qualifiers.length === 0 && point.beanName === undefined && !point.target;
    if (!isPlainPoint || this.parent || type.kind !== 'class' || !type.declaration || type.args.length > 0)
      return undefined;
    const offers = this.declared.assignableTo(type);
    const bean = offers.length === 1 ? offers[0]?.definition : undefined;
    if (
      !bean ||
      bean === point.owner ||
      bean.factory ||
      bean.proxyMode ||
      bean.isNull ||
      !bean.autowireCandidate ||
      !bean.defaultCandidate
    )
      return undefined;
    const isOrdinary = isCertain(bean) && productTypeOf(this.context.dialect, bean) === undefined;
    return isOrdinary && this.byRealClass.assignableTo(type).length === 0
      ? single(bean, because.onlyCandidate, verdict.fits, [])
      : undefined;
  }

  /** Where some candidates may not exist, the point is decided only if it comes out the same with and without them. */
  private underDoubt(point: Point, request: Request, knowledge: Knowledge): Choice {
    const chooseAmong = (exists: Exists): Choice => this.choose(point, request, knowledge, exists);
    const withAll = chooseAmong(() => true);
    const considered = withAll.verdicts.map(({ definition }) => definition);
    if (considered.every(isCertain)) return withAll;
    // A condition that the asking bean has too holds whenever the point exists.
    const assumed = new Set(doubtsOf(point.owner).map(({ text }) => text));
    const openDoubts = (bean: BeanDefinition): ReturnType<typeof doubtsOf> =>
      doubtsOf(bean).filter(({ text }) => !assumed.has(text));
    const withSure = chooseAmong((bean) => openDoubts(bean).length === 0);
    if (
      withSure.status === withAll.status &&
      withSure.beans.length === withAll.beans.length &&
      withSure.beans.every((bean, i) => bean === withAll.beans[i])
    ) {
      return withAll;
    }
    // One that loses among all may win where it is the only doubtful bean to exist.
    const alone = (withAll.status === 'collection' ? [] : considered)
      .filter((bean) => openDoubts(bean).length > 0)
      .flatMap((bean) => chooseAmong((other) => other === bean || openDoubts(other).length === 0).beans);
    const possible = new Set([...withAll.beans, ...keptBy(withAll), ...withSure.beans, ...alone]);
    return {
      status: 'conditional',
      beans: [...possible],
      reason: because.undecided,
      verdicts: [
        ...Array.from(possible, (bean) => kept(bean, verdict.possible(openDoubts(bean).map(({ text }) => text)))),
        ...withAll.verdicts.filter(({ definition }) => !possible.has(definition)),
      ],
      notes: [...new Set([...possible].flatMap(openDoubts))],
    };
  }

  private choose(point: Point, request: Request, knowledge: Knowledge, exists: Exists): Choice {
    const searchIn = (offersOf: (type: Type) => readonly Offer[]): Search => ({
      context: this.context,
      point,
      request,
      knowledge,
      offersOf: (type) => offersOf(type).filter(({ definition }) => exists(definition)),
    });
    const offersOf = (type: Type): readonly Offer[] => this.offersOf(type, knowledge);
    const search = searchIn(offersOf);
    if (point.target) return single(point.target, because.direct, verdict.fits, []);
    if (point.beanName !== undefined) {
      const [bean, ...alternatives] = this.context.registry.lookUp(point.beanName.replace(/^&/, '')).filter(exists);
      if (bean || !point.fallsBackToType) {
        const choice = settle(search, chooseByName(search, point.beanName, bean));
        return {
          ...choice,
          verdicts: [...choice.verdicts, ...alternatives.map((other) => kept(other, verdict.named))],
        };
      }
    }

    let choice = chooseByType(search);
    const likely = (type: Type): Offer[] => likelyOffers(search, this.declared.open, type);
    if (choice.status !== 'resolved' && likely(request.element ?? request.type).length > 0) {
      const guess = chooseByType(searchIn((type) => this.merged(offersOf(type), likely(type))));
      if (guess.status !== 'ambiguous') choice = guess;
    }
    const [bean] = choice.beans;
    if (choice.status === 'resolved' && bean && this.fitsByRealClassAlone(bean, request.type)) {
      choice = { ...choice, reason: because.realClass(bean) };
    }
    return settle(search, choice);
  }

  /** A parent's bean is hidden by a local one of the same name. */
  private offersOf(type: Type, knowledge: Knowledge): readonly Offer[] {
    const discovered = this.byRealClass
      .assignableTo(type)
      .filter(({ definition }) => knowledge.finds(definition, type));
    const overriding = discovered.filter(({ definition }) => knowledge.readsArgumentsFromClass(definition));
    const declared = this.declared.assignableTo(type);
    const own = this.merged(overriding.length > 0 ? [...overriding, ...declared] : declared, discovered);
    const inherited = this.parent
      ?.offersOf(type, knowledge)
      .filter(({ definition }) => this.context.registry.named(definition.name).length === 0);
    return inherited ? [...own, ...inherited] : own;
  }

  /** In registration order. A definition that is in both keeps its first offer. */
  private merged(first: readonly Offer[], more: readonly Offer[]): readonly Offer[] {
    if (more.length === 0) return first;
    const { registry } = this.context;
    return uniqueBy([...first, ...more], ({ definition }) => definition).sort(
      (a, b) => registry.positionOf(a.definition) - registry.positionOf(b.definition),
    );
  }

  private fitsByRealClassAlone(bean: BeanDefinition, type: Type): boolean {
    const offers = (pool: Pool): boolean => pool.assignableTo(type).some(({ definition }) => definition === bean);
    return isDeclaredBroadly(bean) && offers(this.byRealClass) && !offers(this.declared);
  }

  private inactiveFor(point: Point, wanted: Type): Verdict[] {
    const { dialect, registry } = this.context;
    const byType = point.type
      ? this.inactive.assignableTo(wanted).filter(({ type }) => fitOfArguments(dialect, type, wanted) !== 'none')
      : [];
    const byName = point.beanName === undefined ? [] : registry.inactiveNamed(point.beanName);
    if (byType.length + byName.length === 0 && !this.parent) return [];
    const own = [...new Set([...byType.map(({ definition }) => definition), ...byName])].map((bean) =>
      dropped(bean, verdict.inactive(bean)),
    );
    return this.parent ? [...own, ...this.parent.inactiveFor(point, wanted)] : own;
  }
}
