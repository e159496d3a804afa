/** Tests on a file's text that tell whether it is worth parsing. They may say yes too often, never too seldom. */

const SPRING_NAMES =
  'Component|Service|Repository|Controller|RestController|Configuration|Bean|Autowired|Qualifier|Primary|' +
  'PostConstruct|PreDestroy|SpringBootApplication|ComponentScan|Aspect';

const SPRING_DECORATOR = new RegExp(`@(?:\\w+\\.)?(${SPRING_NAMES})\\b`, 'g');
const RENAMED_SPRING_DECORATOR = new RegExp(` as (?<=\\b(?:${SPRING_NAMES}) as )([\\w$]+)`, 'g');

const CONTAINER_IMPORT =
  /(?:from|import|require\()\s*['"](?:@nestjs\/|nest-commander|@inversifyjs\/|(?:[^'"\n]*\/)?(?:inversify|tsyringe))/;

/** Decorators and calls that tell of a container even when they are imported through a project's own barrel. */
const CONTAINER_USE =
  /@(?:injectable|inject|multiInject|singleton|scoped|registry|provide|Module)\(|\bnew Container(?:Module)?\(|\b(?:re)?bind(?:<[^\n(]*>)?\([^\n]{0,300}\)\s*\.to[A-Z(<]|[cC]ontainer\s*\.(?:register|load|resolve)\w*[<(]/;

/** These give `@Component`, `@Service` or `@Repository` another meaning. */
const OTHER_FRAMEWORK =
  /import\s*\{([^{}]*)\}\s*from\s*['"](?:@angular\/|@stencil\/|vue-(?:class-component|property-decorator|facing-decorator))/g;

export function mentionsWiring(text: string, decorators: readonly string[]): boolean {
  return (
    CONTAINER_IMPORT.test(text) ||
    CONTAINER_USE.test(text) ||
    (text.includes('@') && (hasSpringDecorator(text) || decorators.some((name) => usesDecorator(text, name))))
  );
}

function hasSpringDecorator(text: string): boolean {
  const used = new Set(Array.from(text.matchAll(SPRING_DECORATOR), (match) => match[1]));
  if (used.size > 0) {
    for (const [, names = ''] of text.matchAll(OTHER_FRAMEWORK)) {
      for (const name of names.split(',')) used.delete(name.trim());
    }
  }
  return used.size > 0 || (text.includes(' as ') && usesRenamedDecorator(text));
}

function usesRenamedDecorator(text: string): boolean {
  return Array.from(text.matchAll(RENAMED_SPRING_DECORATOR)).some(([, alias]) => text.includes(`@${alias}`));
}

function usesDecorator(text: string, name: string): boolean {
  return text.includes(`@${name}`) || text.includes(`.${name}`) || text.includes(`${name} as `);
}
