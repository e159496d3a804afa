import type { Reason } from '../../../model/graph';
import type { Type } from '../../../model/types';
import { shortText } from '../../../model/typeText';
import { count, listed } from '../../../model/words';
import type { Annotation } from '../annotations/annotation';
import { type BeanDefinition, isPrimary } from '../registry/definition';

function reason(rule: string, text: string, brief?: string): Reason {
  return { rule, text, brief };
}

function written(qualifiers: readonly Annotation[]): string {
  return listed(qualifiers.map(String));
}

/** Why a point has its outcome; each is a sentence. */
export const because = {
  onlyCandidate: reason('only-candidate', 'The only bean of this type.', 'only candidate'),
  onlyOneLeft: reason('only-candidate', 'The only bean of this type that may be injected here.', 'only candidate'),
  generics: reason('only-candidate', 'The only bean with these type arguments.', 'type arguments'),
  self: reason('self', 'No other bean fits, so the bean receives itself or its own product.', 'self reference'),
  qualifier: (qualifiers: readonly Annotation[]) =>
    reason('qualifier', `Chosen by ${written(qualifiers)}.`, `@${qualifiers[0]?.type.simpleName}`),
  primary: reason('primary', 'Chosen because it is primary.', '@Primary'),
  notFallback: reason('not-fallback', 'Chosen as the only candidate that is no @Fallback.', 'no @Fallback'),
  name: (name: string) => reason('name', `Chosen because it is called ${name}, like the point.`, 'by name'),
  priority: reason('priority', 'Chosen for the lowest @Priority number.', '@Priority'),
  defaultCandidate: reason('default-candidate', 'Chosen as the only default candidate.', 'default candidate'),
  askedByName: (name: string) => reason('name', `Asked for by the name ${name}.`, 'by name'),
  factoryItself: (bean: BeanDefinition) =>
    reason('factory-bean', `The FactoryBean itself, &${bean.name}, and not its product.`, 'the factory'),
  direct: reason('direct', 'Referred to directly.'),
  realClass: (bean: BeanDefinition) =>
    reason(
      'real-class',
      `${bean.name} is declared with a broader type, and fits only once it has been created.`,
      'by its real class',
    ),
  gathered: (isSorted: boolean) =>
    reason('all', `Every bean that fits, ${isSorted ? 'sorted by @Order' : 'in registration order'}.`),
  empty: reason('empty', 'No bean fits, so an empty collection is passed.', 'empty'),
  tie: (tied: number) =>
    reason('tie', `${count(tied, 'bean fits', 'beans fit')}, and no qualifier, @Primary or name picks one.`),
  severalPrimaries: reason('several-primaries', 'More than one candidate is primary.'),
  samePriority: reason('same-priority', 'The best candidates have the same @Priority.'),
  toleratedTie: reason('tie', 'Several beans tie, so nothing is injected.'),
  noCandidate: (type: Type, qualifiers: readonly Annotation[]) =>
    reason(
      'no-candidate',
      `No bean of type ${shortText(type)}${qualifiers.length > 0 ? ` matches ${written(qualifiers)}` : ' is available'}.`,
    ),
  noSuchName: (name: string) => reason('no-such-name', `No bean is called ${name}.`),
  wrongType: (name: string, type: Type) => reason('wrong-type', `The bean called ${name} is no ${shortText(type)}.`),
  nullBean: (bean: BeanDefinition) => reason('null-bean', `The @Bean method of ${bean.name} returns null.`),
  tooBroad: (bean: BeanDefinition) =>
    reason('too-broad', `${bean.name} would fit, but it is declared with a broader type and has not been created yet.`),
  builtIn: reason('built-in', 'The container supplies this itself.', 'built in'),
  library: reason(
    'library',
    'The type belongs to a library, and nothing in the workspace supplies it.',
    'from a library',
  ),
  libraryName: (name: string) =>
    reason('library', `No workspace bean is called ${name}; a library may supply it.`, 'from a library'),
  undecided: reason('undecided-condition', 'It depends on a condition that only the running application can evaluate.'),
  unfollowed: reason('unfollowed-code', 'No bean in sight fits, but code that cannot be followed may supply one.'),
  unfollowedTie: reason('unfollowed-code', 'Several beans fit, but code that cannot be followed may settle it.'),
  methodSkipped: (missing: string) =>
    reason('method-skipped', `No bean fits ${missing}, so this optional method is never called.`, 'not called'),
  untyped: reason('untyped', 'The declared type names no class or interface.'),
};

/** Why one candidate was kept or dropped; each follows the bean's name. */
export const verdict = {
  fits: reason('fits', 'has the type'),
  tied: reason('tied', 'has the type, and nothing sets it apart'),
  possible: (conditions: readonly string[]) =>
    reason(
      'conditional',
      conditions.length > 0 ? `exists only if: ${conditions.join('; ')}` : 'arrives unless a conditional bean wins',
    ),
  labelled: reason('qualifier', 'carries the qualifier'),
  namedByQualifier: reason('qualifier', 'its name matches the qualifier'),
  primary: reason('primary', 'is primary'),
  notPrimary: reason('not-primary', 'is not primary'),
  inParent: reason('not-primary', 'is primary in the parent context, and a local one comes first'),
  notFallback: reason('not-fallback', 'is no @Fallback'),
  fallback: reason('fallback', 'is a @Fallback'),
  named: reason('name', 'has the name'),
  methodSkipped: reason('method-skipped', 'fits, but the method is not called'),
  otherName: reason('other-name', 'has another name'),
  priority: (priority: number | undefined) =>
    reason('priority', priority === undefined ? 'has no @Priority' : `has @Priority(${priority})`),
  defaultCandidate: reason('default-candidate', 'is a default candidate'),
  ordered: (order: number | undefined) =>
    reason('element', order === undefined ? 'has the type' : `has order ${order}`),
  hidden: reason('not-autowire-candidate', 'is no autowire candidate'),
  notDefault: reason('not-default-candidate', 'is no default candidate, so only a qualifier reaches it'),
  otherArguments: (type: Type) => reason('other-type-arguments', `is a ${shortText(type)}`),
  rawArguments: reason('unknown-type-arguments', 'has open type arguments, and another bean matches them exactly'),
  unqualified: (bean: BeanDefinition, qualifier: Annotation) =>
    reason(
      'qualifier-mismatch',
      isPrimary(bean) ? '@Primary, but a qualifier filters first' : `does not match ${qualifier.toString()}`,
    ),
  self: reason('self-reference', 'is the asking bean or its own product'),
  interfaceProxy: reason('interface-proxy', 'stands behind a scoped proxy that has only its interfaces'),
  isNull: reason('null-bean', 'its @Bean method returns null'),
  wrongType: (type: Type | undefined) =>
    reason('wrong-type', `has the name, but is a ${type ? shortText(type) : 'different type'}`),
  tooBroad: (type: Type | undefined) =>
    reason('too-broad', `is declared as ${type ? shortText(type) : 'another type'}`),
  builtInWins: reason('built-in', "loses to the container's own object"),
  inactive: ({ conditions }: BeanDefinition) =>
    reason('inactive', `inactive: ${conditions.find(({ holds }) => holds === false)?.text}`),
};
