import type { MethodFacts } from '../../../model/declarations';
import { Annotations } from '../annotations/annotation';
import type { Dialect } from '../dialect';
import { methodsOfBean, type ObjectMethod } from '../proxies/methods';
import type { SpringContext } from '../registry/context';
import { type BeanDefinition, objectTypeOf } from '../registry/definition';
import { admits } from '.';
import { NO, YES } from './fuzzy';
import type { Target } from './joinPoint';
import type { WrittenPointcut } from './pointcuts';

/** The methods that Spring Data and MyBatis-Plus give the interfaces which extend theirs. */
const INHERITED_BY_REPOSITORIES =
  `save saveAll saveAndFlush findAll findById findAllById findOne getById getReferenceById
  existsById count delete deleteAll deleteById flush insert update updateById selectById selectOne selectList selectPage`.split(
    /\s+/,
  );

const LOMBOK_ACCESSORS = /^lombok\.(Data|Value|Getter|Setter)$/;

/**
 * Whether a pointcut may select something that the container's interceptions do not list: a method of a bean that is
 * off under this profile, of a library's bean, or one that has no source.
 */
export function mayMatchUnlisted({ dialect, registry }: SpringContext, pointcut: WrittenPointcut): boolean {
  const { linked } = pointcut;
  if (!linked || linked.namesLibrary) return true;
  const matches = (bean: BeanDefinition, methods: readonly ObjectMethod[]): boolean => {
    const type = objectTypeOf(bean);
    const target = type && { bean, type, hasJdkProxy: false };
    if (!target || !admits(pointcut, target)) return false;
    // Of a library's class no method is known, so a pointcut that names the bean has to do.
    if (!type.declaration) return linked.fitsClass(target) === YES;
    return [...methods, ...sourcelessMethods(dialect, target)].some(
      (method) => linked.fitsMethod(target, method) !== NO,
    );
  };
  return (
    registry.definitions.some((bean) => matches(bean, [])) ||
    [...registry.inactive, ...registry.unscanned].some((bean) => matches(bean, methodsOfBean(dialect, bean)))
  );
}

/** Stand-ins with the right names, each without parameters and with one. */
function sourcelessMethods(dialect: Dialect, { bean, type }: Target): ObjectMethod[] {
  const { declaration } = type;
  if (!declaration) return [];
  const { facts } = declaration;
  const hasAccessors = [facts, ...facts.fields].some((element) =>
    dialect.annotations.of(declaration, element).direct.some(({ name }) => LOMBOK_ACCESSORS.test(name)),
  );
  const accessors = (hasAccessors ? facts.fields : []).flatMap(({ name }) =>
    ['get', 'set', 'is'].map((verb) => verb + name.charAt(0).toUpperCase() + name.slice(1)),
  );
  const inherits = bean.origin === 'generated' && dialect.types.ancestry(type).types.some((each) => !each.declaration);
  return [...accessors, ...(inherits ? INHERITED_BY_REPOSITORIES : [])].flatMap((name) =>
    [0, 1].map((arity) => ({
      owner: { ...type, declaration },
      facts: standIn(name, arity),
      annotations: Annotations.NONE,
      overridden: [],
    })),
  );
}

function standIn(name: string, arity: number): MethodFacts {
  const declared = { nameAt: 0, at: 0, annotations: [] };
  const type = { kind: 'named', name: 'Object', args: [] } as const;
  const parameters = Array.from({ length: arity }, () => ({ ...declared, name: 'value', modifiers: [], type }));
  return { ...declared, name, modifiers: ['public'], typeParameters: [], parameters, returnType: type, selfCalls: [] };
}
