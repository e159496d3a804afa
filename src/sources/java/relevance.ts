// Cheap tests on text that decide what is worth parsing. Each errs towards parsing.

const ANNOTATION = /@[ \t]*((?:[a-z][\w$]*\.)*[A-Z\u00aa-\uffff][\w$\u00aa-\uffff]*|interface\b)/g;
const IMPORT = /\bimport\s+([\w$.]+)\.([\w$]+|\*)\s*;/g;

const LANGUAGE_ANNOTATIONS = /^(?:Override|Deprecated|SuppressWarnings|FunctionalInterface|SafeVarargs)$/;

/** Packages whose annotations neither make a bean nor ask for one. */
const INERT_PACKAGE = new RegExp(
  '^(?:lombok|java|com\\.fasterxml|tools\\.jackson|io\\.swagger|org\\.(?:hibernate|junit|testng|jetbrains|jspecify)|' +
    '(?:javax|jakarta)\\.(?:persistence|validation|xml)|com\\.google\\.(?:gson|common)|org\\.mockito|' +
    'org\\.springframework\\.(?:format|lang))(?:\\.|$)',
);

/** Common annotations of those packages, for files that import them by wildcard. */
const INERT_NAME = new RegExp(
  '^(?:Data|Getter|Setter|Builder|ToString|EqualsAndHashCode|(?:No|All|Required)ArgsConstructor|Slf4j|Json\\w+|Xml\\w+|' +
    'Entity|Table|Id|Column|GeneratedValue|Join\\w+|(?:One|Many)To(?:One|Many)|Transient|Enumerated|Lob|Temporal|' +
    'Not(?:Null|Blank|Empty)|Size|Min|Max|Pattern|Valid|Schema|Test|(?:Before|After)(?:Each|All|Class)?)$',
);

const WIRING_CODE = new RegExp(
  'ApplicationContext|ApplicationListener|BeanFactory|SpringApplication|getBean|BeanDefinition|ImportSelector|FactoryBean|' +
    'WebApplicationInitializer|ServletInitializer|ContextLoader|BeanRegistr|springframework\\.stereotype|springframework\\.data\\.[\\w.]*repository|' +
    '\\binterface\\s[^{;]{0,300}\\bextends\\s[^{;]{0,300}(?:Repository|Mapper)',
);

const WIRING_IN_BODY = new RegExp(
  'getBean|ApplicationContext|XmlBeanDefinitionReader|BeanFactory|SpringApplication|BeanDefinition|addHandler|addEndpoint|[sS]tepBuilder|setApplicationDestinationPrefixes|' +
    'register(?:Bean|Singleton|Scope|Alias|ResolvableDependency)|[sS]etActiveProfiles|\\.register\\s*\\([^;]*\\.class',
);

/** One of these is in every match above, and plain search is several times faster. */
const WIRING_WORDS = ['Bean', 'Application', 'Handler', 'Endpoint', 'tepBuilder', 'register', 'Profiles'];

/** Supertypes whose methods tell the container what to do. */
const WIRING_SUPERTYPE = new RegExp(
  '\\b(?:extends|implements)\\b[^]*(?:Initializer|Selector|Registrar|Condition|FactoryBean|Ordered|' +
    'Bean(?:Factory|DefinitionRegistry)PostProcessor|EnvironmentPostProcessor|TypeFilter|BeanNameGenerator|Advisor)\\b',
);

/** A method with one of these is not a `@Bean` method in disguise. */
const OTHER_ROLE = new RegExp(
  '^(?:\\w*Mapping|\\w*Test|\\w*Listener|ExceptionHandler|Scheduled|Transactional|Cach\\w+|Async|Query|ModelAttribute|' +
    'Around|PreAuthorize|Autowired|Inject|Resource)$',
);

const STANDARD_INJECTION = /import\s+(?:javax|jakarta)\.inject\./;
const OTHER_CONTAINER =
  /import\s+(?:(?:javax|jakarta)\.(?:enterprise|faces|ejb)|com\.google\.inject|dagger|io\.(?:micronaut|quarkus))\./;

export function signalsSpring(text: string): boolean {
  return text.includes('org.springframework');
}

/** `@Named` alone counts too, unless another container gives it its meaning. */
export function signalsInjection(text: string): boolean {
  return (
    signalsSpring(text) || (text.includes('@Named') && STANDARD_INJECTION.test(text) && !OTHER_CONTAINER.test(text))
  );
}

export function javaMayDeclareWiring(text: string): boolean {
  const isInert = inertAnnotationsOf(text);
  for (const [, name = ''] of text.matchAll(ANNOTATION)) if (!isInert(name)) return true;
  return WIRING_CODE.test(text);
}

/** Tells the annotations that cannot bear on wiring. An import decides, since a project may have its own `@Entity`. */
export function inertAnnotationsOf(text: string): (name: string) => boolean {
  let imports: Map<string, boolean> | undefined;
  return (name) => {
    if (LANGUAGE_ANNOTATIONS.test(name) || (name.includes('.') && INERT_PACKAGE.test(name))) return true;
    imports ??= inertImports(text);
    return imports.get(name.split('.')[0] ?? name) ?? (imports.has('*') && INERT_NAME.test(name));
  };
}

/** Whether an `ObjectProvider` can fail depends on how it is called, anywhere in its class. */
export function keepsEveryBody(typeHeader: string, typeBody: string): boolean {
  return WIRING_SUPERTYPE.test(typeHeader) || typeBody.includes('ObjectProvider');
}

export function mentionsWiring(code: string): boolean {
  return WIRING_WORDS.some((word) => code.includes(word)) && WIRING_IN_BODY.test(code);
}

/** Whether a method's head, up to its brace, is that of `main` or of what may be a `@Bean` method. */
export function headAsksForBody(head: string, isInert: (annotation: string) => boolean): boolean {
  if (/\bvoid\s/.test(head)) return /\bvoid\s+main\s*\(/.test(head);
  if (/\bget(?:Order|ObjectType)\s*\(/.test(head)) return true;
  if (!head.includes('@')) return false;
  const parameters = head.search(/(?<![@\w$.])[\w$]+\s*\(/);
  const names = [...head.slice(0, parameters).matchAll(ANNOTATION)].map(([, name = '']) => name);
  if (names.some((name) => /(?:^|\.)Bean$/.test(name))) return true;
  return !names.some((name) => OTHER_ROLE.test(name)) && !names.every(isInert);
}

function inertImports(text: string): Map<string, boolean> {
  const imports = new Map<string, boolean>();
  for (const [, from = '', name = ''] of text.matchAll(IMPORT)) {
    const inert = INERT_PACKAGE.test(from);
    if (name !== '*' || (inert && !from.startsWith('java.'))) imports.set(name, inert);
  }
  return imports;
}
