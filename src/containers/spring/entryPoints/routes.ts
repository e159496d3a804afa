import type { EntryPoint } from '../../../model/graph';
import type { Note } from '../../../model/place';
import type { ClassType } from '../../../model/types';
import { typeOf } from '../../../model/typeText';
import { libraryType } from '../../../workspace/linking/java/libraryTypes';
import { type Annotation, textOf } from '../annotations/annotation';
import { isInertLibraryType } from '../annotations/library';
import { methodPlace } from '../classes/members';
import { perClass } from '../dialect';
import { inheritedAnnotations, markedMethodsOfBean, type ObjectMethod } from '../proxies/methods';
import type { SpringContext } from '../registry/context';
import { type BeanDefinition, objectTypeOf } from '../registry/definition';
import { combinedPaths, textsOf, UNREADABLE } from './attributes';
import { requestDetails } from './requestDetails';

const ANY_METHOD = 'ANY';

const SHORTCUTS = new Map<string, string>(
  ['Get', 'Post', 'Put', 'Patch', 'Delete'].flatMap((verb) =>
    ['Mapping', 'Exchange'].map((suffix) => [`@${verb}${suffix}`, verb.toUpperCase()] as const),
  ),
);
const MAPPINGS = new Set(['@RequestMapping', '@HttpExchange', ...SHORTCUTS.keys()]);
const PATH = ['path', 'value', 'url'];
const CONTROLLERS = ['@Controller', '@RepositoryRestController', '@BasePathAwareController'];
const BASE_PATHS = ['server.servlet.context-path', 'spring.mvc.servlet.path', 'spring.webflux.base-path'];

/** The routes of an annotated controller, in Spring MVC and WebFlux alike. */
export function routesOf(context: SpringContext, bean: BeanDefinition): EntryPoint[] {
  const type = objectTypeOf(bean);
  if (!type?.declaration || bean.origin === 'generated' || !isHandler(context.dialect, type.declaration)) return [];
  const onClass = classMapping(context, type);
  const routes = markedMethodsOfBean(context.dialect, bean).flatMap((method) => {
    const [mapping] = inheritedAnnotations(method, MAPPINGS);
    return mapping ? routesAt(context, method, mapping, onClass) : [];
  });
  return routes.length > 0 ? routes : unseenRoutes(context, bean, type, onClass);
}

const isHandler = perClass((dialect, declaration): boolean => {
  // Before Spring 6 a mapping on the class was enough.
  const marks = dialect.version.atLeast(6) ? CONTROLLERS : [...CONTROLLERS, '@RequestMapping'];
  const type = typeOf(declaration);
  return declaration.language !== 'java' || marks.some((name) => dialect.annotations.findInHierarchy(type, name));
});

function classMapping({ dialect, application }: SpringContext, type: ClassType): Annotation | undefined {
  const find = (name: string): Annotation | undefined => dialect.annotations.findInHierarchy(type, name);
  const mapping = find('@RequestMapping') ?? find('@HttpExchange');
  if (mapping || application.language === 'java') return mapping;
  // A controller's decorator may hold the prefix itself.
  return [find('@RestController'), find('@Controller')].find((controller) => controller?.attributes.has('path'));
}

function routesAt(context: SpringContext, method: ObjectMethod, own: Annotation, onClass?: Annotation): EntryPoint[] {
  const verbs = new Set([...verbsOf(onClass), ...verbsOf(own)]);
  const paths = combinedPaths(textsOf(context, onClass, ...PATH), textsOf(context, own, ...PATH));
  const place = methodPlace(method);
  const details = [
    ...requestDetails(context, method),
    ...conditionsOf(context, own, onClass),
    ...(own.place.file === place.file ? [] : [{ text: 'mapped in a supertype', place: own.place }]),
    ...basePaths(context),
  ];
  return paths.flatMap((path) =>
    (verbs.size > 0 ? [...verbs] : [ANY_METHOD]).map((verb): EntryPoint => ({
      kind: 'http',
      label: `${verb} ${path}`,
      place,
      details,
    })),
  );
}

function verbsOf(mapping: Annotation | undefined): string[] {
  const implied = mapping && SHORTCUTS.get(mapping.name);
  const written = mapping?.items('method').map((item) => (item.kind === 'symbol' ? item.name : textOf(item))) ?? [];
  return implied ? [implied] : written.map((verb) => verb?.toUpperCase() ?? UNREADABLE);
}

/** Parameters and headers of the class add to the method's; its media types give way to them. */
function conditionsOf(context: SpringContext, own: Annotation, onClass: Annotation | undefined): Note[] {
  const both = (name: string): string[] => [onClass, own].flatMap((mapping) => mapping?.strings(name) ?? []);
  const nearest = (name: string): string[] => (own.items(name).length > 0 ? own : onClass)?.strings(name) ?? [];
  const conditions = {
    'only with parameters': both('params'),
    'only with headers': both('headers'),
    consumes: nearest('consumes'),
    produces: nearest('produces'),
    version: textsOf(context, own, 'version'),
  };
  return Object.entries(conditions).flatMap(([words, values]) =>
    values.length > 0 ? [{ text: `${words} ${values.join(', ')}` }] : [],
  );
}

function basePaths({ environment }: SpringContext): Note[] {
  return BASE_PATHS.flatMap((key) => {
    const property = environment.property(key);
    return property && property.value.length > 1
      ? [{ text: `served below ${property.value} (${key})`, place: property.place }]
      : [];
  });
}

/** A controller that implements a generated interface has routes, although the workspace does not show them. */
function unseenRoutes(
  context: SpringContext,
  bean: BeanDefinition,
  type: ClassType,
  onClass: Annotation | undefined,
): EntryPoint[] {
  if (!context.application.classpath.generatesSources) return [];
  const generated = context.dialect.types
    .ancestry(type)
    .types.find((each) => !each.declaration && !libraryType(each.key) && !isInertLibraryType(each));
  if (!generated) return [];
  const details = [{ text: `${generated.simpleName} declares the routes, and its source is not in the workspace` }];
  return combinedPaths(textsOf(context, onClass, ...PATH), [UNREADABLE]).map((path) => ({
    kind: 'http',
    label: `${path} (${generated.simpleName})`,
    place: bean.place,
    uncounted: true,
    details,
  }));
}
