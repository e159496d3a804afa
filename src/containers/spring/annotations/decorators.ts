import type { ClassType } from '../../../model/types';
import type { Constant } from '../../../workspace/linking/linker';
import { SPRING_DECORATORS } from '../../../model/springVocabulary';

/** Frameworks that mean something else by Spring's names. */
const FOREIGN_PACKAGES =
  /^(@angular\/|@nestjs\/|@stencil\/|@tsed\/|@midwayjs\/|@loopback\/|@overnightjs\/|(@\w+\/)?inversify|tsyringe|vue|nuxt|av-ts|routing-controllers|type-graphql|tsoa|typeorm|sequelize|mobx|lit|aurelia|ng-metadata|angular)/;

/** Options that mark a user-interface component, wherever its decorator was imported from. */
const VIEW_OPTIONS = ['selector', 'template', 'templateUrl', 'components', 'tag'];

/** Where `name` is an attribute in its own right, rather than the object form of the lone value. */
const KEEPS_NAME = /^@(Conditional|Bean$)/;

/** Spring's name for a decorator, recognised by name alone; else the decorator's own key. */
export function decoratorName(
  type: ClassType,
  args: readonly Constant[],
  ownNames: Readonly<Record<string, string>>,
): string {
  if (Object.hasOwn(ownNames, type.simpleName)) return `@${ownNames[type.simpleName]}`;
  const [options] = args;
  const isView = options?.kind === 'object' && VIEW_OPTIONS.some((option) => options.properties.has(option));
  return mayBeSpring(type, ownNames) && !isView ? `@${type.simpleName}` : type.key;
}

/** All that can be told without a decorator's arguments, which are costly to read. */
export function mayBeSpring({ simpleName, key }: ClassType, ownNames: Readonly<Record<string, string>>): boolean {
  return Object.hasOwn(ownNames, simpleName) || (SPRING_DECORATORS.includes(simpleName) && !FOREIGN_PACKAGES.test(key));
}

/** A decorator's arguments under the attribute names of its Java twin. */
export function decoratorAttributes(name: string, args: readonly Constant[]): Map<string, Constant> {
  const attributes = new Map<string, Constant>();
  const values: Constant[] = [];
  for (const arg of args) {
    if (arg.kind !== 'object') values.push(arg);
    else
      for (const [key, value] of arg.properties)
        attributes.set(key === 'name' && !KEEPS_NAME.test(name) ? 'value' : key, value);
  }
  const [first] = values;
  // In a controller's decorator the string is often its route.
  const isRoute = name.endsWith('Controller') && first?.kind === 'literal' && String(first.value).startsWith('/');
  if (first)
    attributes.set(
      isRoute ? 'path' : 'value',
      values.length > 1 ? { kind: 'array', items: values, at: first.at } : first,
    );
  return attributes;
}
