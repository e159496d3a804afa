import { sameItems } from '../../../model/alike';
import type { Expression } from '../../../model/code';
import type { MethodFacts } from '../../../model/declarations';
import type { ClassType, Declaration, Type } from '../../../model/types';
import { typeOf } from '../../../model/typeText';
import { callsIn, expressionsIn } from '../../../model/walk';
import { extendsLibraryType } from '../../../workspace/linking/hierarchy';
import { javaLinker } from '../../../workspace/linking/java';
import { javaCatalog } from '../classes/catalog';
import { type Dialect, perClass, perDialect } from '../dialect';
import type { SpringContext } from './context';
import { type BeanDefinition, objectTypeOf } from './definition';

const IMPORTING_CODE = /\.(\w*ImportSelector|ImportBeanDefinitionRegistrar|BeanRegistrar|\w+RegistrarSupport)$/;
const REGISTERING_CALL = /^register(Singleton|Bean|BeanDefinition|ResolvableDependency|WithGeneratedName)$/;
const STARTS_WITH_CONTAINER = /\.(ApplicationContextInitializer|ApplicationListener)$/;

/** A selector or registrar, which decides by running what is imported. */
export function importsByCode(dialect: Dialect, declaration: Declaration): boolean {
  return extendsLibraryType(dialect.types, declaration, IMPORTING_CODE);
}

/** Records that these methods of a class register beans, and narrows down which as far as the code shows. */
export function noteOpaqueCode(
  { dialect, registry }: SpringContext,
  declaration: Declaration,
  methods: readonly MethodFacts[] = declaration.facts.methods,
): void {
  const named = classesNamedIn(dialect, declaration, methods);
  const isOpenEnded = named === undefined || named.some((type) => declaresMore(dialect, type));
  registry.opaqueSuppliers.push({
    note: {
      text: `${declaration.facts.name} registers beans in code`,
      place: { file: declaration.file, anchor: declaration.facts.nameAt },
    },
    maySupply: (wanted: Type) => isOpenEnded || named.some((type) => dialect.types.isSubtype(type, wanted)),
  });
}

/** Beans, initializers and listeners that put more beans into the container when they run. */
export function noteOpaqueBeans(context: SpringContext): void {
  const { dialect, registry, application } = context;
  if (application.language !== 'java') return;
  const classes = new Set(registry.definitions.flatMap((definition) => objectTypeOf(definition)?.declaration ?? []));
  for (const declaration of registeringClasses(dialect)) {
    if (!application.classpath.includes(declaration.file)) continue;
    const runs = classes.has(declaration) || extendsLibraryType(dialect.types, declaration, STARTS_WITH_CONTAINER);
    if (runs) noteOpaqueCode(context, declaration, declaration.facts.methods.filter(registersBeans));
  }
  for (const definition of registry.definitions) noteGateways(context, definition);
}

/** `IntegrationFlow.from(Sender.class)` registers a proxy for the interface, but only once the flow has been created. */
function noteGateways({ dialect, registry }: SpringContext, { name, type, factory, place }: BeanDefinition): void {
  if (type?.kind !== 'class' || !type.simpleName.endsWith('IntegrationFlow')) return;
  for (const {
    owner: { declaration },
    facts,
  } of factory?.methods ?? []) {
    for (const call of callsIn(facts.body ?? [])) {
      const [first] = call.args;
      if (call.name !== 'from' || first?.kind !== 'class-literal') continue;
      const gateway = dialect.resolveType(first.type, { declaration });
      registry.opaqueSuppliers.push({
        note: { text: `the flow ${name} registers a gateway when it is created`, place },
        maySupply: (wanted) => dialect.types.isSubtype(gateway, wanted),
      });
    }
  }
}

const registeringClasses = perDialect(
  (dialect) => javaCatalog(dialect.workspace).filter((declaration) => hasRegisteringMethod(dialect, declaration)),
  sameItems,
);

const hasRegisteringMethod = perClass((_, { facts }) => facts.methods.some(registersBeans));

export function registersBeans({ body }: MethodFacts): boolean {
  return body !== undefined && callsIn(body).some(({ name }) => REGISTERING_CALL.test(name));
}

/** The workspace classes that the code names; undefined if it also finds classes by scanning or reflection. */
function classesNamedIn(
  dialect: Dialect,
  declaration: Declaration,
  methods: readonly MethodFacts[],
): ClassType[] | undefined {
  const body = methods.flatMap((method) => method.body ?? []);
  const isDynamic = callsIn(body).some(({ name }) =>
    /^(forName|loadClass|resolveClassName|findCandidate\w+|(do)?[sS]can\w*|get\w*Attributes)$/.test(name),
  );
  const typeIn = (expression: Expression): Type | undefined => {
    if (expression.kind === 'new' || expression.kind === 'class-literal')
      return expression.type && dialect.resolveType(expression.type, { declaration });
    const isName =
      expression.kind === 'literal' && typeof expression.value === 'string' && expression.value.includes('.');
    return isName ? javaLinker(dialect.workspace).findType(String(expression.value), declaration.file) : undefined;
  };
  const types = expressionsIn(body).flatMap(({ expression }) => {
    const type = typeIn(expression);
    return type?.kind === 'class' && type.declaration && type.declaration !== declaration
      ? [typeOf(type.declaration)]
      : [];
  });
  return isDynamic || types.length === 0 ? undefined : types;
}

/** A configuration or a factory brings beans of types other than its own. */
function declaresMore(dialect: Dialect, { declaration }: ClassType): boolean {
  if (!declaration) return false;
  const hasBeanMethods = declaration.facts.methods.some((method) =>
    dialect.annotations.of(declaration, method).has('@Bean'),
  );
  const isFactory = extendsLibraryType(dialect.types, declaration, /FactoryBean$/);
  return (
    hasBeanMethods ||
    isFactory ||
    dialect.annotations.of(declaration).has('@Import', '@ComponentScan', '@ImportResource')
  );
}
