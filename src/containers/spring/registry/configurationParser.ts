import { type Deep, runDeep } from '../../../model/deep';
import type { ClassFacts } from '../../../model/declarations';
import type { Place } from '../../../model/place';
import type { ClassType, Declaration } from '../../../model/types';
import { typeOf } from '../../../model/typeText';
import type { Annotation, Annotations } from '../annotations/annotation';
import { isConcrete, namePlace } from '../classes/catalog';
import { beanMethodsIn, declaresBeanMethods, isMarked, type Method, overrides, type Owner } from '../classes/members';
import { perClass } from '../dialect';
import { registerMapStructMappers } from '../generated/mapStruct';
import { autoConfigurationsFor } from './autoConfiguration';
import { rejectBeanCondition } from './beanConditions';
import type { BeanMethodHolder } from './beanMethods';
import { classDefinition } from './components';
import { environmentConditions } from './conditions';
import { type SpringContext, withPlaceholders } from './context';
import { type BeanDefinition, doubtsOf, isCertain, isRuledOut } from './definition';
import { importsByCode, noteOpaqueCode } from './opaqueCode';
import { runScan, scanOf } from './scan';

/** What parsing found in one class. Any component may be a configuration. */
export interface Configuration extends BeanMethodHolder {
  /** Empty for a class that was scanned or given to the container. */
  readonly importedBy: Set<Configuration>;
  readonly beanMethods: Method[];
  readonly xmlImports: { readonly location: string; readonly place: Place }[];
  /** The class and those of its superclasses that were read with it. */
  readonly parts: Declaration[];
}

const CONFIGURATION_MARKS = ['@Component', '@ComponentScan', '@Import', '@ImportResource'];

/** Follows scans and imports as Spring's `ConfigurationClassParser` does, since the order decides who overrides whom. */
export class ConfigurationParser {
  /** The classes that carry `@EnableAutoConfiguration`. */
  readonly autoConfigurationRoots: Configuration[] = [];
  private readonly known = new Map<Declaration, Configuration>();
  private readonly plain = new Set<Declaration>();
  private readonly finished = new Set<Configuration>();
  /** The subclass with which each superclass was read. */
  private readonly readWith = new Map<Declaration, Declaration>();
  /** The unbroken chain of classes whose `@Import` is being followed. */
  private importing = new Set<Declaration>();
  private autoConfigured = false;

  constructor(private readonly context: SpringContext) {}

  /** Parses the classes of these definitions and all that they lead to. Gives them in the order in which parsing ends. */
  parse(definitions: readonly BeanDefinition[]): Configuration[] {
    this.finished.clear();
    for (const definition of definitions) {
      if (this.givesWayToImport(definition)) {
        this.context.registry.retire(definition, { text: 'the class is already imported, under its full name' });
      } else if (!this.passesOver(definition)) runDeep(this.parseRegistered(definition));
    }
    const [root] = this.autoConfigurationRoots;
    if (root && !this.autoConfigured) {
      this.autoConfigured = true;
      const switches = this.autoConfigurationRoots.flatMap(({ declaration }) =>
        this.context.dialect.annotations.withInherited(declaration).findAll('@EnableAutoConfiguration'),
      );
      for (const declaration of autoConfigurationsFor(this.context, switches))
        runDeep(this.parseImported(declaration, root, true));
    }
    return [...this.finished];
  }

  /** From 6.2, when the packages are given to the context itself and not to a `@ComponentScan`. */
  private givesWayToImport({ declaration, origin }: BeanDefinition): boolean {
    const { application, dialect } = this.context;
    const isImported = declaration !== undefined && (this.known.get(declaration)?.importedBy.size ?? 0) > 0;
    return (
      isImported &&
      origin === 'scanned' &&
      application.language === 'java' &&
      application.place !== undefined &&
      dialect.version.atLeast(6, 2)
    );
  }

  /** Most components configure nothing, and parsing them would only take time. */
  private passesOver({ declaration, origin }: BeanDefinition): boolean {
    if (origin !== 'scanned' || !declaration || this.known.has(declaration)) return false;
    if (configuresNothing(this.context.dialect, declaration)) this.plain.add(declaration);
    return this.plain.has(declaration);
  }

  private *parseRegistered(definition: BeanDefinition): Deep {
    const declaration =
      definition.declaration ?? (definition.type?.kind === 'class' ? definition.type.declaration : undefined);
    if (!declaration) return;
    const earlier = this.known.get(declaration);
    if (earlier && earlier.importedBy.size === 0) return;
    // A class that is both imported and scanned is one bean, under its scanned name.
    if (earlier) this.finished.delete(earlier);
    yield this.parseClass(declaration, definition, [], false);
  }

  private *parseImported(declaration: Declaration, importer: Configuration, isAutoConfigured: boolean): Deep {
    const earlier = this.known.get(declaration);
    if (earlier) {
      if (earlier.importedBy.size > 0) earlier.importedBy.add(importer);
      return;
    }
    const registered = this.context.registry.ofClass(declaration);
    if (this.plain.has(declaration) || (registered && isRuledOut(registered.conditions))) return;
    const definition = classDefinition(this.context.dialect, declaration, 'imported');
    definition.conditions = [
      ...doubtsOf(importer.definition),
      ...environmentConditions(this.context, definition.annotations),
    ];
    yield this.parseClass(declaration, definition, [importer], isAutoConfigured);
  }

  private *parseClass(
    declaration: Declaration,
    definition: BeanDefinition,
    importers: Configuration[],
    isAutoConfigured: boolean,
  ): Deep {
    const importedBy = new Set(importers);
    const configuration = {
      declaration,
      definition,
      importedBy,
      isAutoConfigured,
      beanMethods: [],
      xmlImports: [],
      parts: [],
    };
    this.known.set(declaration, configuration);
    const isSkipped = isRuledOut(definition.conditions);
    for (const [index, owner] of this.context.dialect.types.superclasses(typeOf(declaration)).entries()) {
      // A superclass is read once, for the first subclass that has it.
      if (index > 0 && (this.readWith.get(owner.declaration) ?? declaration) !== declaration) break;
      if (index > 0 && isCertain(definition)) this.readWith.set(owner.declaration, declaration);
      if (!isSkipped) yield* this.parsePart(configuration, owner.declaration);
      this.collectBeanMethods(configuration, owner);
    }
    this.finished.add(configuration);
  }

  private *parsePart(configuration: Configuration, part: Declaration): Deep {
    const { context } = this;
    const annotations = context.dialect.annotations.of(part).defining;
    configuration.parts.push(part);
    if (configuration.definition.annotations.has('@Component') || configuration.definition.origin === 'xml') {
      for (const member of this.memberConfigurations(part))
        yield this.parseImported(member, configuration, configuration.isAutoConfigured);
    }
    for (const source of repeated(context, annotations, '@PropertySource')) {
      for (const location of source.strings('value'))
        context.environment.addPropertySource(withPlaceholders(context, location), part.file);
    }
    for (const annotation of this.scansOn(part, annotations)) {
      const scan = { ...scanOf(context, annotation, part), doubts: doubtsOf(configuration.definition) };
      const found = runScan(context, scan);
      registerMapStructMappers(context, scan.packages);
      const { importing } = this;
      this.importing = new Set();
      for (const definition of found) if (!this.passesOver(definition)) yield this.parseRegistered(definition);
      this.importing = importing;
      rejectBeanCondition(context, configuration.definition);
    }
    for (const imported of importsOf(context, part)) {
      if (!imported.declaration) context.registry.hasLibraryBeans = true;
      else if (importsByCode(context.dialect, imported.declaration)) noteOpaqueCode(context, imported.declaration);
      else yield* this.followImport(imported.declaration, configuration);
    }
    for (const { declaration } of annotations
      .findAll('@ImportAutoConfiguration')
      .flatMap((a) => a.classes('classes', 'value'))) {
      if (declaration) yield this.parseImported(declaration, configuration, true);
      else context.registry.hasLibraryBeans = true;
    }
    for (const annotation of annotations.findAll('@ImportResource')) {
      for (const location of annotation.strings('locations', 'value')) {
        configuration.xmlImports.push({ location: withPlaceholders(context, location), place: annotation.place });
      }
    }
    if (annotations.has('@EnableAutoConfiguration')) this.autoConfigurationRoots.push(configuration);
    if (annotations.all.some(({ type }) => !type.declaration && type.simpleName.startsWith('Enable'))) {
      context.registry.hasLibraryBeans = true;
    }
  }

  private *followImport(imported: Declaration, importer: Configuration): Deep {
    if (this.importing.has(imported) && imported.language === 'java') {
      const cause = `${imported.facts.name} and ${importer.declaration.facts.name} import each other, directly or through others.`;
      this.context.registry.faults.push({ kind: 'invalid-bean', place: namePlace(imported), cause });
      return;
    }
    this.importing.add(importer.declaration);
    yield this.parseImported(imported, importer, importer.isAutoConfigured);
    this.importing.delete(importer.declaration);
  }

  private scansOn(part: Declaration, annotations: Annotations): Annotation[] {
    if (part.language !== 'java') return [];
    const scans = repeated(this.context, annotations, '@ComponentScan');
    const direct = scans.filter((scan) => !annotations.all.includes(scan) || annotations.direct.includes(scan));
    // A scan written on the class switches off those of its meta-annotations; from 6.1.2 repeated ones do too.
    const hidesMeta = this.context.dialect.version.atLeast(6, 1, 2)
      ? direct.length > 0
      : direct.some((scan) => annotations.direct.includes(scan));
    return hidesMeta ? direct : scans;
  }

  private memberConfigurations(outer: Declaration): Declaration[] {
    const { dialect } = this.context;
    return outer.facts.nested.length === 0
      ? []
      : dialect
          .declarationsIn(outer)
          .filter((member) => member.outer === outer && isConcrete(member))
          .filter(
            (member) =>
              dialect.annotations.of(member).has(...CONFIGURATION_MARKS) || declaresBeanMethods(dialect, member),
          );
  }

  /** The class's own in source order, then the default methods of its interfaces. */
  private collectBeanMethods({ beanMethods }: Configuration, owner: Owner): void {
    const { dialect } = this.context;
    const interfaces = dialect.types
      .declaredAncestors(owner)
      .filter(({ declaration }) => declaration.facts.kind === 'interface');
    for (const type of new Set([owner, ...interfaces])) {
      for (const method of beanMethodsIn(dialect, type)) {
        if (type !== owner && method.facts.modifiers.includes('abstract')) continue;
        if (!beanMethods.some((own) => own.facts === method.facts || overrides(dialect, own, method)))
          beanMethods.push(method);
      }
    }
  }
}

/** Each use of a repeatable annotation, bare or within its container. */
function repeated({ dialect }: SpringContext, annotations: Annotations, name: string): Annotation[] {
  const contained = annotations
    .findAll(`${name}s`)
    .flatMap((container) => dialect.annotations.nestedIn(container, 'value'));
  return [...annotations.findAll(name), ...contained];
}

/** From Spring 7 the imports of a class's interfaces count too. */
function importsOf({ dialect }: SpringContext, part: Declaration): ClassType[] {
  const ancestors = dialect.version.atLeast(7) ? dialect.types.declaredAncestors(typeOf(part)) : [];
  const interfaces = ancestors.map(({ declaration }) => declaration).filter(({ facts }) => facts.kind === 'interface');
  return [...interfaces, part].flatMap((carrier) =>
    dialect.annotations
      .of(carrier)
      .findAll('@Import')
      .flatMap((annotation) => annotation.classes('value')),
  );
}

/** Annotations with which a class does no more than be a bean. */
const INERT_ON_COMPONENTS =
  /^(@(Component|Service|Repository|(Rest)?Controller|RequestMapping|Primary|Lazy|Scope|Qualifier|Order|Profile|Transactional|ConditionalOn(Property|Expression))$|lombok\.|java\.lang\.|io\.swagger\.)/;

const configuresNothing = perClass((dialect, component) =>
  dialect.types.declaredAncestors(typeOf(component)).every(({ declaration }) => {
    const isInert = ({ name, type }: Annotation): boolean =>
      type.declaration !== undefined || INERT_ON_COMPONENTS.test(name);
    const mayConfigure = (nested: ClassFacts): boolean => isMarked(nested) || nested.methods.some(isMarked);
    return (
      dialect.annotations.of(declaration).all.every(isInert) &&
      !declaration.facts.nested.some(mayConfigure) &&
      !declaresBeanMethods(dialect, declaration)
    );
  }),
);
