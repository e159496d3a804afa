import type { ClassType } from '../../../model/types';
import { constructorsOf, type Executable, writtenExecutable } from '../classes/constructors';
import type { SpringContext } from '../registry/context';
import { type BeanDefinition, labelOf } from '../registry/definition';
import type { PointSpec } from './point';
import { isValue, parameterSlots, type Slot } from './variables';

const ACCEPTS_EMPTY: Partial<PointSpec> = { acceptsEmpty: true };

/** The parameters of the constructor or factory method that the container picks. */
export function constructionSlots(
  context: SpringContext,
  bean: BeanDefinition,
  readsAnnotations: boolean,
  canBeMet: (point: PointSpec) => boolean,
): Slot[] {
  const { dialect } = context;
  const candidates = bean.factory
    ? factoryCandidates(context, bean)
    : bean.type?.kind === 'class'
      ? constructorCandidates(context, bean, bean.type, readsAnnotations)
      : [];
  const attempts = candidates
    .toSorted((a, b) => Number(b.isPublic) - Number(a.isPublic) || b.parameters.length - a.parameters.length)
    .flatMap((executable) => {
      const parameters = bean.openParameters ? bean.openParameters(executable) : executable.parameters;
      if (!parameters) return [];
      const open = parameters === executable.parameters ? executable : { ...executable, parameters };
      const slots = parameterSlots(dialect, open, bean.factory ? 'factory' : 'constructor');
      // With no other way to make the bean, an empty collection is better than failing.
      if (candidates.length === 1) for (const slot of slots) Object.assign(slot, ACCEPTS_EMPTY);
      return [slots];
    });
  if (attempts.length < 2) return attempts[0] ?? [];
  return attempts.find((slots) => slots.every((slot) => isValue(slot) || canBeMet(slot))) ?? attempts.at(-1) ?? [];
}

function factoryCandidates(
  { dialect }: SpringContext,
  { factory, origin, constructorChoice }: BeanDefinition,
): Executable[] {
  const isAutowired = origin === 'bean-method' || constructorChoice === 'compete';
  return isAutowired
    ? (factory?.methods.map(({ owner, facts }) => writtenExecutable(dialect, owner, facts)) ?? [])
    : [];
}

function constructorCandidates(
  context: SpringContext,
  bean: BeanDefinition,
  type: ClassType,
  readsAnnotations: boolean,
): Executable[] {
  if (bean.constructorChoice === 'none') return [];
  const all = constructorsOf(context.dialect, type);
  const reject = (cause: string): Executable[] => {
    // A constructor that is being typed may be the one that settles it.
    if (!type.declaration?.facts.damaged) context.faults.push({ kind: 'invalid-bean', bean, place: bean.place, cause });
    return [];
  };
  const annotated = readsAnnotations ? all.filter(({ annotations }) => annotations.has('@Autowired', '@Inject')) : [];
  const isRequired = ({ annotations }: Executable): boolean =>
    annotations.find('@Autowired')?.flag('required', true) ?? true;
  const withoutArguments = all.filter(
    (constructor) => constructor.parameters.length === 0 && !annotated.includes(constructor),
  );

  if (annotated.some(isRequired)) {
    return annotated.length === 1
      ? annotated
      : reject(`${labelOf(bean)} has a required @Autowired constructor and another annotated one.`);
  }
  if (annotated.length > 0) return [...annotated, ...withoutArguments];
  if (bean.constructorChoice === 'compete' || (all.length === 1 && readsAnnotations)) return all;
  if (all.length === 0 || withoutArguments.length > 0 || bean.openParameters) return [];
  const problem =
    all.length === 1 ? 'nothing gives its constructor its arguments' : 'none of its constructors is @Autowired';
  return reject(`${labelOf(bean)} cannot be built: ${problem}, and none works without arguments.`);
}
