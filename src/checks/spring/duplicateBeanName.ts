import { posix } from 'node:path';
import type { SpringContainer } from '../../containers/spring/container';
import { decapitalize } from '../../containers/spring/classes/members';
import type { NameClash } from '../../containers/spring/faults';
import type { BeanDefinition } from '../../containers/spring/registry/definition';
import { capitalize } from '../edits/code';
import { rename, whichBean } from './fixes/beanFixes';
import { faultsOf, springCheck } from './springCheck';

const CONSEQUENCES: Readonly<Record<NameClash['cause'], string>> = {
  'both-scanned': 'Two scanned classes can never share a name.',
  'overriding-off': 'Overriding is switched off.',
  'same-class': 'Two @Bean methods of one class cannot share a name.',
  'own-configuration': 'A @Bean cannot take the name of its own configuration.',
  'same-element': 'A name can be used only once within one <beans> element.',
  overrides: 'The earlier one is silently replaced.',
  ignored: 'This one is silently ignored.',
};

/** The application that completes a container decides what is scanned and what may override. */
const INHERENT: readonly NameClash['cause'][] = ['same-class', 'own-configuration', 'same-element'];

export const duplicateBeanName = springCheck((container) =>
  faultsOf(container, 'name-clash')
    .filter(({ cause }) => !container.wiring.application.completedElsewhere || INHERENT.includes(cause))
    .map((clash) => {
      const { name, first, second, cause } = clash;
      return {
        code: 'duplicate-bean-name',
        severity: cause === 'overrides' || cause === 'ignored' ? 'warning' : 'error',
        message: `The bean name "${name}" is already taken by ${whichBean(first)}. ${CONSEQUENCES[cause]}`,
        place: second.place,
        beans: [second.id, first.id],
        related: [{ text: `${name}: first defined here`, place: first.place }],
        fixes: (context) => renamable(clash).flatMap((bean) => rename(context, bean, freeNameFor(container, bean))),
      };
    }),
);

function renamable({ first, second }: NameClash): BeanDefinition[] {
  if (whichBean(first) !== whichBean(second)) return [second, first];
  // Overloads are rejected for their method's name, whatever the beans are called.
  return second.origin === 'bean-method' ? [] : [second];
}

/** Its own method's or class's name if that is free, else the name prefixed with where it lives, else numbered. */
function freeNameFor(
  { wiring: { registry } }: SpringContainer,
  { name, factory, declaration, place, origin }: BeanDefinition,
): string {
  const [method] = origin === 'bean-method' ? (factory?.methods ?? []) : [];
  const own = method?.facts.name ?? declaration?.facts.name ?? name;
  const folder =
    declaration && origin !== 'xml' ? declaration.packageName.split(/[./]/).at(-1) : posix.parse(place.file).name;
  const home = (method?.owner.simpleName.replace(/Config(uration)?$/, '') ?? folder ?? '').replace(
    /\W+(.?)/g,
    (_, next: string) => next.toUpperCase(),
  );
  const choices = [own, home + capitalize(name)].map(decapitalize);
  const isFree = (choice: string): boolean => choice !== name && registry.lookUp(choice).length === 0;
  let number = 2;
  while (!isFree(`${name}${number}`)) number++;
  return choices.find(isFree) ?? `${name}${number}`;
}
