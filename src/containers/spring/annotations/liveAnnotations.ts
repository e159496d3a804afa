import { alike, sameItems } from '../../../model/alike';
import { Computed } from '../../../workspace/memory/memos';
import { type Annotation, Annotations } from './annotation';

/** These bear on how a bean is chosen or wrapped, and only rarely on which definitions there are. */
const TRAITS = new Set([
  ...'Primary Fallback Qualifier Lazy Order Priority Transactional Async RequestMapping Validated'
    .split(' ')
    .map((name) => `@${name}`),
  ...'RequiredArgsConstructor AllArgsConstructor NoArgsConstructor Getter Setter Data extern.slf4j.Slf4j'
    .split(' ')
    .map((name) => `lombok.${name}`),
]);

/**
 * The annotations of a class or `@Bean` method in the current revision. Whoever asks for no trait does not depend on
 * the traits, so adding `@Primary` loads no container again.
 */
export class LiveAnnotations extends Annotations {
  private readonly whole: Computed<Annotations>;
  private readonly withoutTraits: Computed<Annotations>;

  constructor(read: () => readonly Annotation[]) {
    super([]);
    let latest = Annotations.NONE;
    this.whole = new Computed(() => {
      const earlier = new Set(latest.direct);
      const direct = read().map((annotation) => takeTwin(earlier, annotation) ?? annotation);
      return (latest = sameItems(direct, latest.direct) ? latest : new Annotations(direct));
    });
    this.withoutTraits = new Computed(
      () => {
        const whole = this.whole.get();
        return whole.direct.some(isTrait) ? new Annotations(whole.direct.filter((each) => !isTrait(each))) : whole;
      },
      (before, after) => sameItems(before.direct, after.direct),
    );
  }

  override get direct(): readonly Annotation[] {
    return this.whole.get().direct;
  }

  override get all(): readonly Annotation[] {
    return this.whole.get().all;
  }

  override get defining(): Annotations {
    return this.withoutTraits.get();
  }

  override find(name: string): Annotation | undefined {
    return (TRAITS.has(name) ? this.whole : this.withoutTraits).get().find(name);
  }

  override findAll(name: string): Annotation[] {
    return (TRAITS.has(name) ? this.whole : this.withoutTraits).get().findAll(name);
  }
}

function isTrait({ name, meta }: Annotation): boolean {
  return TRAITS.has(name) && meta.every(isTrait);
}

/** An annotation that has not changed stays the same object, since results that are kept may hold it. */
function takeTwin(earlier: Set<Annotation>, annotation: Annotation): Annotation | undefined {
  for (const twin of earlier) if (alike(twin, annotation) && earlier.delete(twin)) return twin;
  return undefined;
}
