import type { Expression, Statement } from '../../../../model/code';
import type { MethodFacts } from '../../../../model/declarations';
import type { ClassType, Declaration } from '../../../../model/types';
import { asMethodCall, callsIn, expressionsIn, type MethodCall, statementsIn } from '../../../../model/walk';
import { javaLinker } from '../../../../workspace/linking/java';
import { modulesOf } from '../../../../workspace/modules';
import { nameOf } from '../../../../workspace/modules/paths';
import type { Workspace } from '../../../../workspace/workspace';
import { originOf } from '../../applications/launches';
import { variableNamedBy } from '../../points/receivers';
import { noteOpaqueCode, registersBeans } from '../../registry/opaqueCode';
import { splitNames } from '../tag';
import type { Root } from './root';

/** A context that some code creates, with what the code gives it. */
export interface CreatedContext extends Root {
  /** The method that creates it; absent in a field's initializer. */
  readonly method?: MethodFacts;
  readonly variable?: string;
  /** The variable that holds its parent. */
  readonly parentVariable?: string;
  readonly isWeb: boolean;
}

type Creation = Expression & { kind: 'new' };

/** What an argument gives a context. */
type Given = { location: string } | { type: ClassType } | { parent: string } | { unknown: true };

export const CONTEXT_CLASS =
  /\b(?:(?:ClassPath|FileSystem|Generic)XmlApplicationContext|(?:Xml|AnnotationConfig)WebApplicationContext|XmlBeanFactory|XmlBeanDefinitionReader)\b/;

const GIVES_SOURCES = /^(?:load|loadBeanDefinitions|setConfigLocations?|register|scan|setParent)$/;
const PROFILE_PROPERTIES = new Map(
  Object.entries({
    setActiveProfiles: 'spring.profiles.active',
    addActiveProfile: 'spring.profiles.active',
    setDefaultProfiles: 'spring.profiles.default',
  }),
);

export function contextsCreatedIn(workspace: Workspace, declaration: Declaration): CreatedContext[] {
  const { fields, constructors, methods } = declaration.facts;
  const initializers = fields.flatMap(({ name, initializer, at }): Statement[] =>
    initializer ? [{ kind: 'variable', binding: { name, at }, value: initializer }] : [],
  );
  return [undefined, ...constructors, ...methods].flatMap((method) => {
    const code = new Code(workspace, declaration, method, method ? (method.body ?? []) : initializers);
    return code.creations.map((creation) => code.describe(creation));
  });
}

/** The profiles and properties that code sets through an environment, the system or a servlet context. */
export function propertiesSetBy(
  calls: readonly MethodCall[],
  stringsOf: (argument: Expression) => string[],
): Record<string, string> {
  const properties: Record<string, string> = {};
  for (const { name, args } of calls) {
    const key = PROFILE_PROPERTIES.get(name);
    const texts = key || /^set(?:Property|InitParameter)$/.test(name) ? args.flatMap(stringsOf) : [];
    const [first, second] = texts;
    if (key && first)
      properties[key] = [...(name.startsWith('add') ? splitNames(properties[key]) : []), ...texts].join();
    else if (first && second) properties[first] = second;
  }
  return properties;
}

/** One body of code that may create contexts. */
class Code {
  readonly creations: Creation[];

  constructor(
    private readonly workspace: Workspace,
    private readonly declaration: Declaration,
    private readonly method: MethodFacts | undefined,
    private readonly body: readonly Statement[],
  ) {
    this.creations = expressionsIn(body).flatMap(({ expression }) =>
      expression.kind === 'new' && CONTEXT_CLASS.test(classNameOf(expression)) ? [expression] : [],
    );
  }

  describe(creation: Creation): CreatedContext {
    const { declaration, method } = this;
    const className = classNameOf(creation);
    const variable = this.variableHolding(creation);
    const all = callsIn(this.body);
    const calls = all.filter(
      (call) => originOf(call) === creation || (variable !== undefined && variableNamedBy(originOf(call)) === variable),
    );
    const isReader = className === 'XmlBeanDefinitionReader';
    const args = [
      ...(isReader ? [] : creation.args),
      ...calls.flatMap((call) => (GIVES_SOURCES.test(call.name) ? call.args : [])),
    ];
    const given = args.flatMap((argument) => this.givenBy(argument, 0));
    const texts = given.flatMap((each) => ('location' in each ? splitNames(each.location) : []));
    const types = given.flatMap((each) => ('type' in each ? [each.type] : []));
    const place = { file: declaration.file, anchor: creation.at };
    const registryOfReader = isReader ? this.registryOf(creation) : undefined;
    const isOpen =
      given.some((each) => 'unknown' in each) ||
      (isReader && !/^(?:GenericApplicationContext|DefaultListableBeanFactory)$/.test(registryOfReader ?? ''));
    const sources = className.startsWith('AnnotationConfig')
      ? this.annotatedSources(texts, types)
      : { locations: texts.map((text) => locationOf(text, className, types[0])) };
    return {
      name: texts.map((text) => nameOf(text.replace(/^[\w*]+:/, ''))).join(', ') || declaration.facts.name,
      place,
      classpath: modulesOf(this.workspace).classpathOf(declaration.file),
      ...sources,
      properties: propertiesSetBy(this.creations.length === 1 ? all : calls, (argument) => this.stringsOf(argument)),
      isLazy: /BeanFactory$/.test(registryOfReader ?? className) || undefined,
      gap: isOpen
        ? { text: `${declaration.facts.name} gives this context files or a parent that cannot be followed`, place }
        : undefined,
      loadMore:
        method && registersBeans(method) ? ({ context }) => noteOpaqueCode(context, declaration, [method]) : undefined,
      method,
      variable,
      parentVariable: given.flatMap((each) => ('parent' in each ? [each.parent] : []))[0],
      isWeb: className.includes('Web'),
    };
  }

  /** An annotation-based context takes a location as a class or a package. */
  private annotatedSources(texts: readonly string[], types: readonly ClassType[]): Pick<Root, 'classes' | 'packages'> {
    const named = texts.map((text) => ({
      text,
      type: javaLinker(this.workspace).findType(text, this.declaration.file),
    }));
    return {
      classes: [...types, ...named.flatMap(({ type }) => (type.declaration ? [type] : []))],
      packages: named.flatMap(({ text, type }) => (type.declaration ? [] : [text])),
    };
  }

  private stringsOf(argument: Expression): string[] {
    return this.givenBy(argument, 0).flatMap((each) => ('location' in each ? [each.location] : []));
  }

  private givenBy(argument: Expression, depth: number): Given[] {
    if (argument.kind === 'array') return argument.items.flatMap((item) => this.givenBy(item, depth));
    if (argument.kind === 'new' && /(?:ClassPath|FileSystem)Resource$/.test(classNameOf(argument))) {
      const inner = argument.args.flatMap((each) => this.givenBy(each, depth));
      const type = inner.flatMap((each) => ('type' in each ? [each.type] : []))[0];
      return inner.flatMap((each) =>
        'location' in each
          ? { location: locationOf(each.location, classNameOf(argument), type) }
          : 'type' in each
            ? []
            : each,
      );
    }
    const name = variableNamedBy(argument);
    const [local, ...reassigned] = name === undefined ? [] : this.valuesOf(name);
    if (name && local?.kind === 'new' && this.creations.includes(local)) return [{ parent: name }];
    if (local && reassigned.length === 0 && depth < 5) return this.givenBy(local, depth + 1);
    return this.givenByConstant(argument);
  }

  private givenByConstant(argument: Expression): Given[] {
    const linker = javaLinker(this.workspace);
    const scope = { declaration: this.declaration, method: this.method };
    const call = asMethodCall(argument);
    if (call?.name === 'getClass' && !call.receiver)
      return [{ type: linker.findType(this.declaration.key, this.declaration.file) }];
    const constant = linker.constant(call?.name === 'getName' && call.receiver ? call.receiver : argument, scope);
    return (constant.kind === 'array' ? constant.items : [constant]).flatMap((item): Given[] => {
      if (item.kind === 'literal') return typeof item.value === 'string' ? [{ location: item.value }] : [];
      return [item.kind === 'class' && item.type.kind === 'class' ? { type: item.type } : { unknown: true }];
    });
  }

  /** The class of the registry that a reader fills. */
  private registryOf({ args: [registry] }: Creation): string {
    const [value = registry] = this.valuesOf(variableNamedBy(registry) ?? '');
    return value?.kind === 'new' && value.args.length === 0 ? classNameOf(value) : '';
  }

  private variableHolding(creation: Creation): string | undefined {
    return this.assignments().find(([, value]) => value === creation)?.[0];
  }

  private valuesOf(variable: string): Expression[] {
    return this.assignments().flatMap(([name, value]) =>
      name === variable && !(value.kind === 'literal' && value.value === null) ? [value] : [],
    );
  }

  private assignments(): [string | undefined, Expression][] {
    const declared = statementsIn(this.body).flatMap((each): [string | undefined, Expression][] =>
      each.kind === 'variable' && each.value ? [[each.binding.name, each.value]] : [],
    );
    const assigned = expressionsIn(this.body).flatMap(({ expression: each }): [string | undefined, Expression][] =>
      each.kind === 'binary' && each.operator === '=' ? [[variableNamedBy(each.left), each.right]] : [],
    );
    return [...declared, ...assigned];
  }
}

function classNameOf({ type }: Creation): string {
  return type?.kind === 'named' ? type.name.replace(/.*\./, '') : '';
}

/** A path means what the class that takes it says: a file, a web resource, or a classpath name, perhaps beside a class. */
function locationOf(path: string, className: string, beside: ClassType | undefined): string {
  if (/^[\w*]+:/.test(path) || className.includes('Web')) return path;
  if (className.startsWith('FileSystem')) return `file:${path}`;
  const folder =
    beside && !path.startsWith('/') ? `${beside.declaration?.packageName.replaceAll('.', '/') ?? ''}/` : '';
  return `classpath:${folder}${path}`;
}
