// The types and annotations that every generated program declares.

export const DECLARATIONS = `interface Part {}
interface Gear extends Part {}
interface Tool {}
abstract class Base implements Tool {}
interface Store<T> {}
abstract class ListStore<T> implements Store<List<T>> {}
interface Mapper<From, To> {}
@Retention(RetentionPolicy.RUNTIME) @Qualifier @interface Fast {}
@Retention(RetentionPolicy.RUNTIME) @Qualifier @interface Zone { String value(); int rank() default 0; }
record Maker<T>(T product) implements FactoryBean<T> {
  public T getObject() { return product; }
  public Class<?> getObjectType() { return product.getClass(); }
}`;

export interface Supertype {
  /** As written after `extends` or `implements`. `T` is a type variable that the bean's class leaves open. */
  written: string;
  isClass?: boolean;
  /** What the class must declare to implement it. */
  member?: string;
  /** Types that a point might ask for in the hope of such a bean. Not each of them need fit. */
  asked: string[];
}

/** A class takes at most one supertype from each family. */
export const FAMILIES: Supertype[][] = [
  [
    { written: 'Part', asked: ['Part'] },
    { written: 'Gear', asked: ['Gear', 'Part'] },
  ],
  [{ written: 'Tool', asked: ['Tool'] }],
  [
    { written: 'Base', isClass: true, asked: ['Base', 'Tool'] },
    {
      written: 'ListStore<String>',
      isClass: true,
      asked: ['Store<List<String>>', 'Store<? extends List<?>>', 'ListStore'],
    },
    { written: 'Store<String>', asked: ['Store<String>', 'Store<? extends CharSequence>', 'Store'] },
    { written: 'Store<Integer>', asked: ['Store<Integer>', 'Store<? extends Number>', 'Store<?>'] },
    { written: 'Store<Number>', asked: ['Store<Number>', 'Store<? super Integer>'] },
    { written: 'Store', asked: ['Store<String>', 'Store<Long>', 'Store'] },
    { written: 'Store<T>', asked: ['Store<Integer>', 'Store<Long>', 'Store<?>'] },
  ],
  [
    { written: 'Mapper<String, Integer>', asked: ['Mapper<String, Integer>', 'Mapper<String, ?>'] },
    { written: 'Mapper<Integer, String>', asked: ['Mapper<Integer, String>', 'Mapper<?, String>'] },
    {
      written: 'Mapper<T, String>',
      asked: ['Mapper<Integer, String>', 'Mapper<Long, String>', 'Mapper<String, Integer>'],
    },
  ],
];

/** Spring's own interfaces, which no point asks for, each with the chance that a class implements it. */
export const ROLES: [number, Supertype][] = [
  [0.1, { written: 'Ordered', member: 'public int getOrder() { return 2; }', asked: [] }],
  [0.5, { written: 'DisposableBean', member: 'public void destroy() {}', asked: [] }],
];

export const MARKERS = [
  '@Autowired',
  '@Autowired',
  '@Autowired',
  '@Autowired(required = false)',
  '@Inject',
  '@Resource',
];

export const SCOPES = ['@Scope("prototype")', '@Scope("prototype")', '@Scope("request")', '@RequestScope'];

export const CLASS_NAMES = ['Ant', 'Bee', 'Cat', 'Dog', 'Eel', 'Fox', 'Gnu', 'Hen', 'Owl', 'Yak'];

/** Some values are also bean names, where a label and a name compete. */
export const QUALIFIERS = [
  '@Qualifier("red")',
  '@Qualifier("blue")',
  '@Qualifier("cat")',
  '@Fast',
  '@Zone("red")',
  '@Zone("dog")',
  '@Zone(value = "red", rank = 1)',
];

/** `#` stands for the type inside. */
export const COLLECTIONS = [
  'List<#>',
  'List<#>',
  'Set<#>',
  'Collection<#>',
  'Map<String, #>',
  '#[]',
  'Optional<List<#>>',
];
export const WRAPPERS = ['Optional<#>', 'Optional<#>', 'ObjectProvider<#>', 'ObjectFactory<#>', 'Provider<#>'];
