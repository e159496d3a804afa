import type { Note } from '../../../model/place';
import type { Declaration } from '../../../model/types';
import { registerAutoConfiguredInterfaces, registerEnabledBeans, registerEveryGeneratedBean } from '../generated';
import { registerMapStructMappers } from '../generated/mapStruct';
import { finishXml, loadXmlImport } from '../xml';
import { beanConditions } from './beanConditions';
import { registerBeanMethods } from './beanMethods';
import { classDefinition } from './components';
import { environmentConditions } from './conditions';
import { type Configuration, ConfigurationParser } from './configurationParser';
import type { SpringContext } from './context';
import { type BeanDefinition, doubtsOf, isRuledOut, labelOf } from './definition';
import { noteOpaqueBeans } from './opaqueCode';
import { registerComponents, runScan, type Scan } from './scan';

/** Fills one container's registry. An application gives it the first classes, scans or XML; `finish` does the rest. */
export class Loader {
  /** Whether annotations on beans are processed at all. */
  readsAnnotations: boolean;
  private everything: readonly Declaration[] | undefined;
  private readonly parser: ConfigurationParser;
  private readonly parsed = new Set<BeanDefinition>();
  private readonly settled = new Set<Configuration>();

  constructor(readonly context: SpringContext) {
    this.readsAnnotations = !context.application.isXmlOnly;
    this.parser = new ConfigurationParser(context);
  }

  /** A class handed to the container directly. */
  addClass(declaration: Declaration): void {
    const { dialect, registry } = this.context;
    if (registry.ofClass(declaration)) return;
    const definition = classDefinition(dialect, declaration, 'given');
    definition.conditions = environmentConditions(this.context, definition.annotations);
    if (isRuledOut(definition.conditions)) registry.retire(definition);
    else registry.register(definition);
  }

  /** Where no root says what is scanned: every component among the classes, and all that libraries generate. */
  addEverything(classes: readonly Declaration[], namingDoubt?: Note): void {
    this.everything = classes;
    const { application, registry } = this.context;
    registry.hasLibraryBeans ||= application.isBoot || application.completedElsewhere !== undefined;
    registerComponents(this.context, classes, { naming: namingDoubt });
  }

  scan(scan: Scan): void {
    this.readsAnnotations = true;
    runScan(this.context, scan);
    registerMapStructMappers(this.context, scan.packages);
  }

  finish(): void {
    const { context } = this;
    // Imported XML may declare configurations of its own, which are parsed in a later round.
    for (let fresh = this.unparsed(); fresh.length > 0; fresh = this.unparsed()) {
      for (const configuration of this.parser.parse(fresh)) this.load(configuration);
    }
    // Skipped classes are parsed too, so that their `@Bean` methods are listed as inactive.
    for (const skipped of this.parser.parse(this.unparsed(context.registry.inactive))) this.load(skipped);
    finishXml(this);
    const roots = this.parser.autoConfigurationRoots.filter(({ definition }) => context.registry.has(definition));
    registerAutoConfiguredInterfaces(
      context,
      roots.map(({ declaration }) => declaration.packageName),
    );
    if (this.everything) registerEveryGeneratedBean(context, this.everything);
    context.application.adjust?.(this);
    noteOpaqueBeans(context);
    context.registry.seal();
  }

  private unparsed(definitions = this.context.registry.definitions): BeanDefinition[] {
    const fresh = definitions.filter((definition) => !this.parsed.has(definition) && this.isParsable(definition));
    for (const definition of fresh) this.parsed.add(definition);
    return fresh;
  }

  private isParsable({ origin, factory, isInner }: BeanDefinition): boolean {
    return (
      origin === 'scanned' || origin === 'given' || (origin === 'xml' && this.readsAnnotations && !factory && !isInner)
    );
  }

  private load(configuration: Configuration): void {
    const { context } = this;
    const { definition } = configuration;
    this.settle(configuration);
    if (definition.origin === 'imported') {
      if (isRuledOut(definition.conditions)) context.registry.retire(definition);
      else context.registry.register(definition);
    } else if (isRuledOut(definition.conditions) && context.registry.has(definition))
      context.registry.retire(definition);

    registerBeanMethods(context, configuration);
    if (isRuledOut(definition.conditions)) return;
    this.checkProxyable(configuration);
    for (const { location, place } of configuration.xmlImports)
      loadXmlImport(this, location, place, doubtsOf(definition));
    for (const part of configuration.parts) registerEnabledBeans(context, part, doubtsOf(definition));
  }

  /** Adds the conditions that are decided only now: those on other beans, and those of whatever imported the class. */
  private settle(configuration: Configuration): void {
    if (this.settled.has(configuration)) return;
    this.settled.add(configuration);
    const { definition, importedBy } = configuration;
    if (isRuledOut(definition.conditions)) return;
    const importers = [...importedBy];
    for (const importer of importers) this.settle(importer);
    const live = importers.filter((importer) => !isRuledOut(importer.definition.conditions));
    const [first] = importers;
    if (first && live.length === 0) {
      const text = `imported by ${labelOf(first.definition)}, which is inactive`;
      definition.conditions.push({ text, place: first.definition.place, holds: false });
      return;
    }
    const inherited = live.length === 1 ? live.flatMap((importer) => doubtsOf(importer.definition)) : [];
    const own = beanConditions(this.context, definition, configuration.isAutoConfigured);
    definition.conditions = [...new Set([...definition.conditions, ...inherited, ...own])];
  }

  private checkProxyable({ declaration, definition, beanMethods }: Configuration): void {
    const { dialect, registry } = this.context;
    const isProxied = definition.annotations.find('@Configuration')?.flag('proxyBeanMethods', true);
    const needsSubclass =
      beanMethods.some(({ facts }) => !facts.modifiers.includes('static')) || !dialect.version.atLeast(6, 2);
    if (isProxied && needsSubclass && declaration.facts.modifiers.includes('final')) {
      const cause = `${declaration.facts.name} is final, but a @Configuration class is proxied by subclassing it.`;
      registry.faults.push({ kind: 'invalid-bean', bean: definition, place: definition.place, cause });
    }
  }
}
