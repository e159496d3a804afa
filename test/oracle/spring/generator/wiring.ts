import { RELEASES } from '../toolchain';
import { type Dice, diceOf } from './dice';
import {
  CLASS_NAMES,
  COLLECTIONS,
  FAMILIES,
  MARKERS,
  QUALIFIERS,
  ROLES,
  SCOPES,
  type Supertype,
  WRAPPERS,
} from './vocabulary';

export interface Wiring {
  release: (typeof RELEASES)[number];
  boot: boolean;
  properties: string[];
  beans: WiredBean[];
}

export interface WiredBean {
  className: string;
  /** Its name, then its aliases. */
  names: string[];
  supertypes: Supertype[];
  /** Absent for a component. */
  method?: {
    configuration: string;
    isStatic: boolean;
    usesFactoryBean: boolean;
    returns: string;
    attributes: string[];
  };
  /** On the component's class, or on the method. */
  annotations: string[];
  qualifiers: string[];
  /** On the class, even where a method makes the bean. */
  classAnnotations: string[];
  points: WiredPoint[];
}

export interface WiredPoint {
  via: 'parameter' | 'field' | 'setter';
  name: string;
  type: string;
  /** What marks the field or setter for injection. */
  marker: string;
  annotations: string[];
}

/** How freely a program departs from what is sure to work. Varying it gives programs that start and ones that fail. */
interface Temper {
  /** The chance that a point aims at a bean that may lead back to it. */
  loops: number;
  /** The chance that a point does nothing to single out the bean that it aims at. */
  careless: number;
  /** `@Fallback` and `defaultCandidate` came with 6.2. */
  hasFallbacks: boolean;
  /** Whether `@Bean` methods may declare a supertype, which makes outcomes depend on the order of creation. */
  hasBroadProducts: boolean;
}

export function wiringOf(seed: number): Wiring {
  const dice = diceOf(seed);
  const release = dice.pick([RELEASES[0], RELEASES[0], ...RELEASES]);
  const boot = dice.chance(0.35);
  const temper = {
    loops: dice.pick([0, 0, 0.15, 0.5]),
    careless: dice.pick([0.1, 0.3, 0.8]),
    hasFallbacks: RELEASES.indexOf(release) <= 1,
    hasBroadProducts: dice.chance(0.35),
  };
  const classNames = dice.shuffled(CLASS_NAMES).slice(0, dice.between(3, 8));
  const beans = classNames.map((className) => beanOf(dice, temper, className));
  beans.forEach((bean, index) => wire(dice, temper, bean, beans.slice(index + 1), beans));
  const switches = ['allow-circular-references', 'lazy-initialization'].filter(() => boot && dice.chance(0.25));
  const properties = switches.map((name) => `spring.main.${name}=true`);
  return { release, boot, properties, beans };
}

function beanOf(dice: Dice, temper: Temper, className: string): WiredBean {
  const maybe = (probability: number, text: string) => (dice.chance(probability) ? [text] : []);
  const supertypes = FAMILIES.filter((_, index) => dice.chance([0.65, 0.2, 0.45, 0.2][index])).map(dice.pick);
  const name = className.toLowerCase();
  const isProduct = dice.chance(0.4);
  const method = isProduct ? methodOf(dice, temper, className, supertypes) : undefined;
  const scope = maybe(method?.usesFactoryBean ? 0 : 0.15, dice.pick(SCOPES));
  // Sorting would call `getOrder` on a scoped proxy, which fails outside a request.
  const allowed = scope.includes('@RequestScope') ? [] : ROLES;
  const roles = allowed.flatMap(([probability, role]) => (dice.chance(probability) ? [role] : []));
  return {
    className,
    names: [dice.chance(0.1) ? `${name}Bean` : name, ...(isProduct ? maybe(0.25, `${name}Alias`) : [])],
    supertypes: [...supertypes, ...roles],
    method,
    annotations: [
      ...maybe(0.15, '@Primary'),
      ...maybe(temper.hasFallbacks ? 0.15 : 0, '@Fallback'),
      ...maybe(0.25, `@Order(${dice.between(1, 4)})`),
      ...maybe(0.12, '@Lazy'),
      ...scope,
    ],
    qualifiers: uniqueAnnotations([...maybe(0.35, dice.pick(QUALIFIERS)), ...maybe(0.15, dice.pick(QUALIFIERS))]),
    classAnnotations: [
      ...maybe(0.2, `@Priority(${dice.between(1, 3)})`),
      ...(isProduct ? [...maybe(0.1, `@Order(${dice.between(1, 4)})`), ...maybe(0.1, dice.pick(QUALIFIERS))] : []),
    ],
    points: [],
  };
}

function methodOf(dice: Dice, temper: Temper, className: string, supertypes: Supertype[]) {
  const closed = supertypes.filter(({ written }) => !/<T\b/.test(written));
  const isBroad = temper.hasBroadProducts && closed.length > 0 && dice.chance(0.6);
  const isStatic = dice.chance(0.2);
  return {
    configuration: dice.pick(['Config', 'Setup']),
    isStatic,
    // Spring calls a static one early to learn its product's type, which Beanlens does not follow.
    usesFactoryBean: !isBroad && !isStatic && dice.chance(0.12),
    returns: isBroad ? dice.pick(closed).written : className,
    attributes: [
      ...(dice.chance(0.06) ? ['autowireCandidate = false'] : []),
      ...(temper.hasFallbacks && dice.chance(0.12) ? ['defaultCandidate = false'] : []),
    ],
  };
}

/** Points that aim only at later beans close no loop, unless a tie-break or a collection leads elsewhere. */
function wire(dice: Dice, temper: Temper, bean: WiredBean, later: WiredBean[], all: WiredBean[]) {
  const target = () => dice.pick(dice.chance(temper.loops) ? all : later);
  for (let count = dice.between(0, 3); count > 0; count--) {
    const aim = target();
    const point = aim && pointOf(dice, temper, aim, `p${count}`);
    // The product of a factory bean has nothing injected.
    if (point && bean.method?.usesFactoryBean) point.via = 'parameter';
    if (point && !bean.points.some(({ name }) => name === point.name)) bean.points.push(point);
  }
  // Where a prerequisite fails, the harness drops it, and so changes the order that broad products depend on.
  const prerequisite = !temper.hasBroadProducts && dice.chance(0.1) && target();
  if (prerequisite) bean.annotations.push(`@DependsOn("${prerequisite.names[0]}")`);
}

function pointOf(dice: Dice, temper: Temper, aim: WiredBean, plainName: string): WiredPoint {
  const asked = aim.supertypes.flatMap((supertype) => supertype.asked);
  const element = asked.length > 0 && dice.chance(0.85) ? dice.pick(asked) : (aim.method?.returns ?? aim.className);
  // For an array of a generic type Spring never reads a product's real class, which Beanlens does not follow.
  const collections = COLLECTIONS.filter(
    (shape) => !(temper.hasBroadProducts && shape === '#[]' && element.includes('<')),
  );
  const shape = dice.chance(0.45) ? dice.pick(dice.chance(0.5) ? collections : WRAPPERS) : '#';
  const via = dice.pick(['parameter', 'parameter', 'field', 'field', 'setter'] as const);
  const hint = dice.chance(temper.careless) ? 'none' : dice.pick(['name', 'label', 'qualifier', 'qualifier']);
  const label = dice.pick(aim.qualifiers.length > 0 ? aim.qualifiers : QUALIFIERS);
  const byName = `@${dice.pick(['Qualifier', 'Qualifier', 'Named'])}("${dice.pick(aim.names)}")`;
  const qualifier = hint === 'label' && (aim.qualifiers.length > 0 || dice.chance(temper.careless)) ? label : byName;
  const marker = dice.pick(MARKERS);
  // The harness uses a lazy `@Resource` through the field that holds it.
  const mayBeLazy = marker === '@Resource' ? shape === '#' && via !== 'setter' : /^(#|Optional<#>)$/.test(shape);
  return {
    via,
    name: hint === 'name' || dice.chance(0.1) ? dice.pick(dice.chance(0.85) ? aim.names : ['cat', 'dog']) : plainName,
    type: shape.replace('#', element),
    marker,
    annotations: [
      ...(hint === 'label' || hint === 'qualifier' ? [qualifier] : []),
      ...(mayBeLazy && dice.chance(0.12) ? ['@Lazy'] : []),
    ],
  };
}

/** Java allows one annotation of each type on a declaration. */
function uniqueAnnotations(annotations: string[]) {
  return [...new Map(annotations.map((annotation) => [annotation.split('(')[0], annotation])).values()];
}
