import type { Declared } from '../../../model/declarations';
import type { ClassType, Declaration } from '../../../model/types';
import type { Annotation, Annotations } from '../annotations/annotation';
import { type Executable, writtenExecutable } from '../classes/constructors';
import { lombokSetter } from '../classes/lombok';
import {
  decapitalize,
  isMarked,
  methodsWhere,
  isStatic,
  type Method,
  methodPlace,
  overrides,
  type Owner,
  returnTypeOf,
} from '../classes/members';
import type { Dialect } from '../dialect';
import { type SpringContext, withPlaceholders } from '../registry/context';
import type { BeanDefinition } from '../registry/definition';
import { namedPoint, type PointSpec, typedPoint } from './point';
import { fieldSlot, isValue, parameterSlots, type Slot } from './variables';

interface Member {
  readonly owner: Owner;
  readonly facts: Declared;
  /** The property's name, which is what `@Resource` asks for by default. */
  readonly property: string;
  readonly annotations: Annotations;
  readonly isSetter: boolean;
  slots(): Slot[];
}

const INJECTING = ['@Autowired', '@Value', '@Inject', '@Resource'];
const IGNORED_STANDARD = /^(javax|jakarta)\.(inject\.Inject|annotation\.Resource)$/;

/** Annotated fields and methods, in the order of injection: `@Resource` first, and superclasses before subclasses. */
export function memberSlots(context: SpringContext, bean: BeanDefinition, type: ClassType): Slot[] {
  const resources: Slot[] = [];
  const others: Slot[] = [];
  for (const member of annotatedMembers(context, type)) {
    const { annotations, facts } = member;
    const place = { file: member.owner.declaration.file, anchor: facts.nameAt };
    const resource = annotations.find('@Resource');
    const { faults } = context;
    if (!annotations.has(...INJECTING))
      faults.push({ kind: 'ignored-injection', bean, member: facts.name, place, cause: 'package' });
    else if (facts.modifiers.includes('static')) {
      if (resource)
        faults.push({
          kind: 'invalid-bean',
          bean,
          place,
          cause: `@Resource cannot be on the static member ${facts.name}.`,
        });
      else faults.push({ kind: 'ignored-injection', bean, member: facts.name, place, cause: 'static' });
    } else if (member.isSetter && bean.explicitProperties?.has(member.property)) continue;
    else if (!resource) others.push(...member.slots());
    else {
      const [slot, ...surplus] = member.slots();
      if (slot && surplus.length === 0) resources.push(...asResource(context, slot, resource, member.property));
      else
        faults.push({
          kind: 'invalid-bean',
          bean,
          place,
          cause: `The @Resource method ${facts.name} needs exactly one parameter.`,
        });
    }
  }
  return [...resources, ...others];
}

/** The container overrides a `@Lookup` method to fetch a bean at each call. */
export function lookupMethodPoints({ dialect }: SpringContext, type: ClassType): PointSpec[] {
  return methodsWhere(dialect, type, isMarked).flatMap((method) => {
    const lookup = method.annotations.find('@Lookup');
    const returned = lookup && returnTypeOf(dialect, method);
    if (!returned) return [];
    const beanName = lookup.string('value');
    const place = methodPlace(method);
    const point = beanName
      ? namedPoint('lookup', beanName, place)
      : typedPoint('lookup', method.facts.name, returned, place);
    return [
      {
        ...point,
        name: method.facts.name,
        type: returned,
        annotations: method.annotations,
        deferred: 'provider' as const,
      },
    ];
  });
}

function annotatedMembers({ dialect }: SpringContext, type: ClassType): Member[] {
  const isInjected = (annotations: Annotations): boolean =>
    annotations.all.some(({ name }) => INJECTING.includes(name) || IGNORED_STANDARD.test(name));
  const isOverridden = (method: Method): boolean => {
    const namesakes = methodsWhere(dialect, type, ({ name }) => name === method.facts.name);
    const nearer = namesakes.slice(
      0,
      namesakes.findIndex(({ facts }) => facts === method.facts),
    );
    return nearer.some((other) => overrides(dialect, other, method));
  };
  const injectedMethods = methodsWhere(dialect, type, isMarked).filter(
    (method) => isInjected(method.annotations) && !method.annotations.has('@Bean') && !isOverridden(method),
  );
  const setter = (executable: Executable, facts: Declared, property: string): Member => ({
    owner: executable.owner,
    facts,
    property,
    annotations: executable.annotations,
    isSetter: true,
    slots: () => parameterSlots(dialect, executable, 'setter'),
  });

  return dialect.types
    .declaredAncestors(type)
    .filter(({ declaration }) => mayInject(dialect, declaration))
    .toReversed()
    .flatMap((owner): Member[] => {
      const { declaration } = owner;
      // A record is injected through its constructor alone.
      if (declaration.facts.kind === 'record') return [];
      const fields = declaration.facts.fields.flatMap((facts): Member[] => {
        const annotations = dialect.annotations.of(declaration, facts);
        return isInjected(annotations)
          ? [
              {
                owner,
                facts,
                property: facts.name,
                annotations,
                isSetter: false,
                slots: () => [fieldSlot(dialect, owner, facts)],
              },
            ]
          : [];
      });
      const written = injectedMethods
        .filter(
          (method) =>
            method.owner.declaration === declaration &&
            (isStatic(method.facts) || !method.facts.modifiers.includes('abstract')),
        )
        .map(({ facts }) =>
          setter(writtenExecutable(dialect, owner, facts), facts, decapitalize(facts.name.replace(/^set(?=.)/, ''))),
        );
      const generated = declaration.facts.fields.flatMap((field) => {
        const executable = lombokSetter(dialect, owner, field);
        return executable && isInjected(executable.annotations) ? [setter(executable, field, field.name)] : [];
      });
      return [...fields, ...written, ...generated];
    });
}

function mayInject(dialect: Dialect, declaration: Declaration): boolean {
  const { fields, methods } = declaration.facts;
  return fields.some(isMarked) || methods.some(isMarked) || dialect.annotations.of(declaration).has('lombok.Setter');
}

function asResource(context: SpringContext, slot: Slot, resource: Annotation, property: string): Slot[] {
  if (isValue(slot)) return [slot];
  // These are looked up in JNDI, not among the beans.
  if (resource.string('lookup', 'mappedName')) return [];
  const name = resource.string('name');
  const [type] = resource.classes('type');
  return [
    {
      ...slot,
      type: name && type ? type : slot.type,
      required: true,
      beanName: name ? withPlaceholders(context, name) : property,
      fallsBackToType: !name,
    },
  ];
}
