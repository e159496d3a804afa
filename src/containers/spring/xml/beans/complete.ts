import type { ClassType, Type } from '../../../../model/types';
import { count } from '../../../../model/words';
import { isIndependent } from '../../classes/catalog';
import { constructorsOf, type Executable, writtenExecutable } from '../../classes/constructors';
import { allMethodsOf } from '../../classes/members';
import { namedPoint } from '../../points/point';
import { type SpringContext, withPlaceholders } from '../../registry/context';
import { type BeanDefinition, objectTypeOf } from '../../registry/definition';
import { describeNamespaceBean, wireNamespaceBean } from '../namespaces/definitions';
import { nextNumber, reject } from '../state';
import { splitNames, type XmlTag } from '../tag';
import { type ArgumentMatch, matchArguments } from './arguments';
import { autowiredProperties, autowireModeOf } from './autowiring';
import { setterFor, settersOf, showsEveryMember, usesLombok } from './classes';
import { definitionAt, setScope } from './declare';
import { type MergedSpec, withParents } from './inheritance';
import { addValue, type Receiver, type ValueReader } from './references';
import { type BeanSpec, specOf } from './spec';
import { Typing } from './typing';
import type { Value } from './values';

/** An inner bean may name its outer one as its parent, and so contain itself without end. */
const MOST_INNER_BEANS = 5000;
const DEEPEST_INNER_BEAN = 100;

/** Turns what a `<bean>` says into the traits and points of its definition. */
export class Completion implements ValueReader {
  readonly typing: Typing;
  private innerBeans = 0;
  private depth = 0;

  constructor(readonly context: SpringContext) {
    this.typing = new Typing(context);
  }

  typeOf(value: Value): Type | undefined {
    return this.typing.typeOf(value);
  }

  complete(definition: BeanDefinition, own: BeanSpec): void {
    const spec = withParents(own);
    if (this.depth === 0) this.innerBeans = 0;
    this.typing.settle(definition, own);
    this.setTraits(definition, spec);
    if (!this.context.registry.has(definition)) return;
    const mode = autowireModeOf(this.context, spec, definition.actualType);
    this.addNamedBeans(definition, spec);
    this.addArguments(definition, spec, mode);
    this.addProperties(definition, spec, mode);
    this.checkDeclaration(definition, spec);
  }

  innerBean({ tag, block }: Value & { kind: 'inner' }, { owner, name }: Receiver): BeanDefinition | undefined {
    if (this.depth >= DEEPEST_INNER_BEAN || this.innerBeans++ >= MOST_INNER_BEANS) return undefined;
    const { registry } = this.context;
    const base = `${owner.name}#${tag.get('id') ?? name}`;
    const number = nextNumber(registry, base);
    const inner = definitionAt(tag, block, number === 0 ? base : `${base}-${number + 1}`);
    Object.assign(inner, { isInner: true, scope: owner.scope, lazy: owner.lazy, conditions: [...owner.conditions] });
    registry.register(inner);
    this.depth++;
    if (tag.is('bean')) this.complete(inner, specOf(tag, block));
    else {
      describeNamespaceBean(this.context, inner, tag);
      wireNamespaceBean(this, inner, tag, block);
    }
    this.depth--;
    return inner;
  }

  private setTraits(definition: BeanDefinition, { tag, scope, initMethod, destroyMethod, extras }: MergedSpec): void {
    const pairsOf = (tags: readonly XmlTag[]): [string, string][] =>
      tags.map((each) => [each.get('key') ?? '', each.get('value') ?? '']);
    const attributesOf = (qualifier: XmlTag): Map<string, string> => {
      const value = qualifier.get('value');
      return new Map([...(value ? [['value', value] as const] : []), ...pairsOf(qualifier.children('attribute'))]);
    };
    const proxy = tag.children('scoped-proxy')[0];
    if (scope) setScope(definition, withPlaceholders(this.context, scope));
    if (proxy) definition.proxyMode = proxy.get('proxy-target-class') === 'false' ? 'interfaces' : 'class';
    definition.initMethod = initMethod?.name ? initMethod : undefined;
    definition.destroyMethod = destroyMethod;
    definition.meta = new Map(pairsOf(extras.filter(({ name }) => name === 'meta')));
    definition.qualifiers = new Map(
      extras
        .filter(({ name }) => name === 'qualifier')
        .map((each) => [each.get('type')?.replaceAll('$', '.') ?? 'Qualifier', attributesOf(each)]),
    );
  }

  private addNamedBeans({ points }: BeanDefinition, { tag, factoryBean, extras, lostParent }: MergedSpec): void {
    const resolved = (text: string): string => withPlaceholders(this.context, text);
    const dependsOn = tag.written('depends-on');
    if (dependsOn)
      points.push(
        ...splitNames(resolved(dependsOn.text)).map((name) => namedPoint('depends-on', name, dependsOn.place)),
      );
    // As a reference, a lost parent is an error only where no library or unread file can define it.
    if (lostParent && this.context.registry.lookUp(resolved(lostParent.text)).length === 0) {
      points.push({ ...namedPoint('depends-on', resolved(lostParent.text), lostParent.place), name: 'parent' });
    }
    if (factoryBean) {
      const { text, place } = factoryBean;
      points.push({ ...namedPoint('factory', resolved(text), place), name: 'factory-bean' });
    }
    for (const override of extras) {
      const bean = override.written('bean', 'replacer');
      if (!bean) continue;
      const point = namedPoint('lookup', resolved(bean.text), override.place);
      points.push({ ...point, name: override.get('name') ?? bean.text, deferred: 'provider' });
    }
  }

  private addArguments(definition: BeanDefinition, spec: MergedSpec, mode: string): void {
    const { dialect } = this.context;
    const { args, lostParent } = spec;
    const matchOf = (executable: Executable): ArgumentMatch | undefined =>
      matchArguments(dialect, executable, args, (value) => this.typeOf(value));
    const executables = this.executablesOf(definition);
    const isWhole = executables !== undefined && !lostParent;
    if (isWhole) definition.constructorChoice = mode === 'constructor' ? 'compete' : 'detect';
    if (args.length === 0) return;
    definition.openParameters = (executable) => matchOf(executable)?.open;

    const mayAutowire = ({ annotations }: Executable): boolean =>
      mode === 'constructor' ||
      (spec.block.loader.readsAnnotations &&
        !definition.factory &&
        (executables?.length === 1 || annotations.has('@Autowired', '@Inject')));
    const matches = (executables ?? []).flatMap((executable) => {
      const match = matchOf(executable);
      return match && (match.open.length === 0 || mayAutowire(executable)) ? [match] : [];
    });
    const [best] = matches.toSorted((a, b) => a.conversions - b.conversions);
    if (isWhole && !best) this.rejectArguments(definition, spec);
    for (const [position, arg] of args.entries()) {
      const taken = best?.taken.get(arg);
      const name = taken?.parameter.name ?? arg.name ?? `arg${arg.index ?? position}`;
      const type = isWhole && (matches.length === 1 || best?.conversions === 0) ? taken?.type : undefined;
      addValue(
        this,
        { owner: definition, kind: spec.factoryMethod ? 'factory' : 'constructor', name, type },
        arg.value,
      );
    }
  }

  /** Undefined where the source does not show them all. */
  private executablesOf({ factory, actualType }: BeanDefinition): Executable[] | undefined {
    const { dialect } = this.context;
    if (factory) return factory.methods.map(({ owner, facts }) => writtenExecutable(dialect, owner, facts));
    const declaration = actualType?.declaration;
    return declaration && !declaration.facts.damaged && isIndependent(declaration)
      ? constructorsOf(dialect, actualType)
      : undefined;
  }

  private rejectArguments(definition: BeanDefinition, { args, factoryMethod }: MergedSpec): void {
    const holder = definition.factory?.methods[0]?.owner ?? definition.actualType;
    const { dialect } = this.context;
    if (!holder || usesLombok(dialect, holder) || (factoryMethod && !showsEveryMember(dialect, holder))) return;
    const what = factoryMethod ? `method ${factoryMethod.text}` : 'constructor';
    const given = args.length === 1 ? 'the argument' : `the ${count(args.length, 'argument')}`;
    reject(this.context, definition.place, `No ${what} of ${holder.simpleName} takes ${given} given here.`, definition);
  }

  private addProperties(definition: BeanDefinition, spec: MergedSpec, mode: string): void {
    const { dialect } = this.context;
    const type = objectTypeOf(definition);
    const setters = type ? settersOf(dialect, type) : new Map<string, never>();
    definition.explicitProperties = new Set(
      [...spec.properties.keys()].map((name) => setterFor(setters, name)?.property ?? name),
    );
    for (const [name, { value, place }] of spec.properties) {
      const setter = setterFor(setters, name);
      addValue(this, { owner: definition, kind: 'setter', name, type: setter?.type }, value);
      const { actualType } = definition;
      if (!setter && actualType && !/[.[$]/.test(name) && showsEveryMember(dialect, actualType)) {
        reject(
          this.context,
          place,
          `${actualType.simpleName} has no public setter for the property ${name}.`,
          definition,
        );
      }
    }
    if (type && (mode === 'byName' || mode === 'byType'))
      definition.points.push(...autowiredProperties(spec, mode, type, setters));
  }

  private checkDeclaration(definition: BeanDefinition, spec: MergedSpec): void {
    const { version } = this.context.dialect;
    const { actualType, place } = definition;
    const oldScope = spec.tag.written('singleton');
    if (oldScope && version.isKnown && version.atLeast(4)) {
      reject(
        this.context,
        oldScope.place,
        'The singleton attribute is rejected since Spring 4; use scope.',
        definition,
      );
    }
    if (actualType && !spec.lostParent && this.isAbstract(actualType, spec)) {
      reject(
        this.context,
        place,
        `${actualType.simpleName} is ${actualType.declaration?.facts.kind === 'interface' ? 'an interface' : 'abstract'}, so it cannot be instantiated.`,
        definition,
      );
    }
  }

  /** The container subclasses a class whose methods it has to override. */
  private isAbstract(type: ClassType, { extras }: MergedSpec): boolean {
    const facts = type.declaration?.facts;
    if (!facts || (facts.kind !== 'interface' && !facts.modifiers.includes('abstract'))) return false;
    const isSubclassed = allMethodsOf(this.context.dialect, type).some(({ annotations }) =>
      annotations.has('@Lookup', '@Bean'),
    );
    return !isSubclassed && !extras.some(({ name }) => name.endsWith('-method'));
  }
}
