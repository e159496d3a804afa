import type { Declaration } from '../../../model/types';
import { typeOf } from '../../../model/typeText';
import type { Annotation } from '../annotations/annotation';
import type { Dialect } from '../dialect';
import { enablingAnnotations } from '../proxies/switches';
import type { SpringContext } from '../registry/context';
import { filtersIn } from '../registry/typeFilters';

const JSON_PARTS = 'JsonComponent JacksonComponent Module JacksonModule';
const WEB_PARTS = `${JSON_PARTS} ControllerAdvice Converter GenericConverter IDialect`;

/** The simple names of the annotations and supertypes by which each slice takes components. */
const TAKEN: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    WebMvcTest: `${WEB_PARTS} WebMvcConfigurer WebMvcRegistrations Filter FilterRegistrationBean DelegatingFilterProxyRegistrationBean
      HandlerMethodArgumentResolver HttpMessageConverter ErrorAttributes HandlerInterceptor WebSecurityConfigurer SecurityFilterChain`,
    WebFluxTest: `${WEB_PARTS} WebFluxConfigurer WebExceptionHandler WebFilter`,
    JsonTest: JSON_PARTS,
    RestClientTest: JSON_PARTS,
    DataJdbcTest: 'AbstractJdbcConfiguration',
  }).map(([slice, names]) => [slice, names.split(/\s+/)]),
);

/** These take no components at all. */
const DATA_SLICE = /^(Data[A-Z]\w*|Jdbc|Jooq|Mybatis)Test$/;

export function isFollowedSlice({ type: { simpleName } }: Annotation): boolean {
  return TAKEN.has(simpleName) || DATA_SLICE.test(simpleName);
}

/** Which components the application's scan keeps. A slice that is not known is given all. */
export function sliceFilter(dialect: Dialect, slice: Annotation): (component: Declaration) => boolean {
  if (!isFollowedSlice(slice)) return () => true;
  const { simpleName } = slice.type;
  const chosen = slice.classes('controllers', 'components', 'value');
  const takesControllers = simpleName.startsWith('Web') && chosen.length === 0;
  const defaults = slice.flag('useDefaultFilters', true)
    ? [...(TAKEN.get(simpleName) ?? []), ...(takesControllers ? ['Controller'] : [])]
    : [];
  const [includes, excludes] = [
    filtersIn(dialect, slice, 'includeFilters'),
    filtersIn(dialect, slice, 'excludeFilters'),
  ];
  return (component) => {
    if (excludes.some((filter) => filter(component) === true)) return false;
    const type = typeOf(component);
    const marks = [
      ...dialect.types.ancestry(type).types,
      ...dialect.annotations.withInherited(component).defining.all.map((each) => each.type),
    ];
    return (
      marks.some((mark) => !mark.declaration && defaults.includes(mark.simpleName)) ||
      chosen.some((wanted) => dialect.types.isSubtype(type, wanted)) ||
      includes.some((filter) => filter(component) !== false) ||
      mayBeWebPart(dialect, slice, component)
    );
  };
}

/** A slice switches off the auto-configurations that make repositories and mappers, unless it is about data. */
export function dropRepositories(context: SpringContext, slice: Annotation): void {
  const { registry, dialect } = context;
  const isExplicit =
    enablingAnnotations(context).some(({ type }) => type.simpleName.endsWith('Repositories')) ||
    registry.definitions.some(({ annotations }) =>
      annotations.defining.all.some(({ type }) => type.simpleName === 'MapperScan'),
    );
  const hasOwnAutoConfiguration = dialect.annotations
    .of(slice.scope.declaration)
    .all.some(({ type }) => /^AutoConfigure(Data|Mybatis)|^ImportAutoConfiguration/.test(type.simpleName));
  if (
    isExplicit ||
    hasOwnAutoConfiguration ||
    !TAKEN.has(slice.type.simpleName) ||
    DATA_SLICE.test(slice.type.simpleName)
  )
    return;
  for (const bean of registry.definitions) {
    if (bean.origin === 'generated' && bean.stereotype === 'repository')
      registry.retire(bean, { text: `left out by ${slice.name}`, place: slice.place });
  }
}

/** A library's base class may be a filter or a converter without the workspace showing it. */
function mayBeWebPart({ types }: Dialect, slice: Annotation, component: Declaration): boolean {
  const ancestry = types.ancestry(typeOf(component));
  const soundsLikeOne = ancestry.types.some(
    ({ declaration, simpleName }) =>
      !declaration && /(Filter|Converter|Interceptor|Resolver|Configurer)(Adapter|Bean)?$/.test(simpleName),
  );
  return slice.type.simpleName.startsWith('Web') && ancestry.open && soundsLikeOne;
}
