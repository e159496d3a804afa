import { alike } from '../../../model/alike';
import { memoize } from '../../../model/collections';
import type { AnnotationFacts, Declared, MethodFacts } from '../../../model/declarations';
import type { Place } from '../../../model/place';
import type { Settings } from '../../../model/settings';
import type { ClassType, Declaration } from '../../../model/types';
import { libraryClass, typeOf } from '../../../model/typeText';
import { hierarchyOf } from '../../../workspace/linking/hierarchy';
import type { Constant, NameScope } from '../../../workspace/linking/linker';
import { linkerFor } from '../../../workspace/linking/linkers';
import { Query } from '../../../workspace/memory/memos';
import { isPinned } from '../../../workspace/pins';
import type { Workspace } from '../../../workspace/workspace';
import type { SpringVersion } from '../version';
import { Annotation, Annotations, type Attributes, classOf, literal } from './annotation';
import { decoratorAttributes, decoratorName } from './decorators';
import { canonicalName, libraryMetaOf } from './library';
import { LiveAnnotations } from './liveAnnotations';

/** An attribute value on its way down to a meta-annotation, by `@AliasFor`. */
interface Override {
  readonly annotation: string;
  readonly attribute: string;
  readonly value: Constant;
}

interface Use {
  readonly place: Place;
  readonly overrides: readonly Override[];
  /** The annotation types above this one; an annotation may carry itself. */
  readonly path: readonly Declaration[];
}

const INHERITED_FROM_LIBRARIES = /^@(Qualifier|SpringBootApplication|EnableAutoConfiguration|Enable\w+Repositories)$/;

/** Reads annotations as Spring's merged annotations do. */
export class AnnotationReader {
  private readonly byMember = new Query((member: Declared, declaration: Declaration) => {
    this.workspace.dependOnFacts(declaration.file);
    return new Annotations(this.writtenOn(member, declaration));
  }, alike);
  private readonly byPinned = new WeakMap<Declared, Annotations>();
  private readonly bySubclass = memoize(
    (declaration: Declaration) => new LiveAnnotations(() => this.ownAndInherited(declaration)),
  );

  constructor(
    private readonly workspace: Workspace,
    private readonly version: SpringVersion,
    private readonly decorators: Settings['decorators'],
  ) {}

  /** Those written on the class, or on one of its members or parameters. */
  of(declaration: Declaration, element: Declared = declaration.facts): Annotations {
    if (isPinned(element)) return this.byPinned.get(element) ?? this.follow(element, declaration);
    return element.annotations.length === 0 ? Annotations.NONE : this.byMember.get(element, declaration);
  }

  /** Those on the class, and the `@Inherited` ones of its superclasses. */
  withInherited(declaration: Declaration): Annotations {
    return declaration.facts.superclass ? this.bySubclass(declaration) : this.of(declaration);
  }

  /** The nearest one on the class or any of its supertypes. */
  findInHierarchy(type: ClassType, name: string): Annotation | undefined {
    for (const { declaration } of hierarchyOf(this.workspace).declaredAncestors(type)) {
      const annotation = this.of(declaration).find(name);
      if (annotation) return annotation;
    }
    return undefined;
  }

  /** The annotations that are values of an attribute, such as a scan's filters. */
  nestedIn(annotation: Annotation, ...attributes: string[]): Annotation[] {
    return annotation
      .items(...attributes)
      .flatMap((item) => (item.kind === 'annotation' ? [this.read(item.annotation, annotation.scope)] : []));
  }

  private follow(element: Declared, declaration: Declaration): Annotations {
    const annotations = new LiveAnnotations(() => this.writtenOn(element, declaration));
    this.byPinned.set(element, annotations);
    return annotations;
  }

  private writtenOn({ annotations }: Declared, declaration: Declaration): Annotation[] {
    return annotations.map((facts) => this.read(facts, { declaration })).filter(isKeptAtRunTime);
  }

  private ownAndInherited(declaration: Declaration): Annotation[] {
    const direct = [...this.of(declaration).direct];
    for (const superclass of hierarchyOf(this.workspace).superclasses(typeOf(declaration)).slice(1)) {
      for (const annotation of this.of(superclass.declaration).direct) {
        if (isInherited(annotation) && !direct.some(({ name }) => name === annotation.name)) direct.push(annotation);
      }
    }
    return direct;
  }

  private read(facts: AnnotationFacts, scope: NameScope, use?: Use): Annotation {
    const { language, file } = scope.declaration;
    const linker = linkerFor(this.workspace, language);
    const type = linker.resolveAnnotation(facts, scope);
    const values = facts.args.map(({ value }) => linker.constant(value, scope));
    const name = language === 'java' ? canonicalName(type, this.version) : decoratorName(type, values, this.decorators);
    const attributes =
      language === 'java'
        ? new Map(values.map((value, index) => [facts.args[index]?.name ?? 'value', value]))
        : decoratorAttributes(name, values);
    return this.compose(
      name,
      type,
      attributes,
      scope,
      use ?? { place: { file, anchor: facts.at }, overrides: [], path: [] },
    );
  }

  private compose(
    name: string,
    type: ClassType,
    attributes: Map<string, Constant>,
    scope: NameScope,
    use: Use,
  ): Annotation {
    for (const override of use.overrides.length > 0 ? use.overrides.toReversed() : []) {
      if (override.annotation === name) attributes.set(override.attribute, override.value);
    }
    const declaration = type.declaration?.facts.kind === 'annotation' ? type.declaration : undefined;
    const meta = declaration
      ? this.declaredMeta(declaration, attributes, use)
      : this.libraryMeta(name, attributes, scope, use);
    return new Annotation(name, type, attributes, meta, use.place, scope);
  }

  private libraryMeta(name: string, attributes: Attributes, scope: NameScope, use: Use): Annotation[] {
    return libraryMetaOf(name).map(({ name: metaName, fixed = {}, forwards = {} }) => {
      const forwarded = new Map(Object.entries(fixed).map(([key, value]) => [key, literal(value)]));
      for (const [from, to] of Object.entries(forwards)) {
        const value = attributes.get(from);
        if (value) forwarded.set(to, value);
      }
      return this.compose(metaName, libraryClass(`org.springframework.${metaName.slice(1)}`), forwarded, scope, use);
    });
  }

  /** Also completes `attributes` with the declaration's mirrors and defaults. */
  private declaredMeta(declaration: Declaration, attributes: Map<string, Constant>, use: Use): Annotation[] {
    if (use.path.includes(declaration)) return [];
    const scope = { declaration };
    const { methods, annotations } = declaration.facts;
    const aliases = new Map(methods.map((method) => [method, this.aliasOf(declaration, method)]));
    for (const [{ name }, alias] of aliases) {
      const mirrored = alias && alias.annotation === undefined ? attributes.get(alias.attribute) : undefined;
      if (mirrored && !attributes.has(name)) attributes.set(name, mirrored);
    }

    const overrides = [...use.overrides];
    const linker = linkerFor(this.workspace, 'java');
    // Of two attributes that alias the same one, that which is written counts.
    const writtenFirst = [...aliases].sort(
      ([a], [b]) => Number(attributes.has(b.name)) - Number(attributes.has(a.name)),
    );
    for (const [{ name, defaultValue }, alias] of writtenFirst) {
      const value = attributes.get(name) ?? (defaultValue && linker.constant(defaultValue, scope));
      if (!value) continue;
      attributes.set(name, value);
      if (alias?.annotation) overrides.push({ annotation: alias.annotation, attribute: alias.attribute, value });
      // Before Spring 7 a shared attribute name forwards by itself.
      else if (!alias && name !== 'value' && !this.version.atLeast(7))
        overrides.push(...conventionOverrides(name, value));
    }
    const below = { place: use.place, overrides, path: [...use.path, declaration] };
    return annotations.map((facts) => this.read(facts, scope, below)).filter(isKeptAtRunTime);
  }

  private aliasOf(
    declaration: Declaration,
    method: MethodFacts,
  ): { annotation?: string; attribute: string } | undefined {
    const alias = method.annotations.length > 0 ? this.of(declaration, method).find('@AliasFor') : undefined;
    if (!alias) return undefined;
    const target = alias.items('annotation').map(classOf)[0];
    return {
      annotation: target && target.declaration !== declaration ? canonicalName(target, this.version) : undefined,
      attribute: alias.string('attribute', 'value') ?? method.name,
    };
  }
}

/** The attributes, other than `value`, that the wiring annotations have. */
const ATTRIBUTE_OWNERS: Readonly<Record<string, readonly string[]>> = {
  '@Scope': ['scopeName', 'proxyMode'],
  '@Autowired': ['required'],
  '@Bean': ['name', 'initMethod', 'destroyMethod', 'autowireCandidate'],
  '@ComponentScan': ['basePackages', 'basePackageClasses', 'useDefaultFilters', 'lazyInit'],
  '@ConditionalOnProperty': ['prefix', 'name', 'havingValue', 'matchIfMissing'],
  '@Transactional': ['propagation', 'isolation', 'readOnly', 'timeout', 'rollbackFor', 'noRollbackFor'],
  '@RequestMapping': ['path', 'method'],
};

function conventionOverrides(attribute: string, value: Constant): Override[] {
  return Object.entries(ATTRIBUTE_OWNERS).flatMap(([annotation, attributes]) =>
    attributes.includes(attribute) ? [{ annotation, attribute, value }] : [],
  );
}

function isInherited(annotation: Annotation): boolean {
  return (
    INHERITED_FROM_LIBRARIES.test(annotation.name) ||
    annotation.meta.some(({ name }) => name === 'java.lang.annotation.Inherited')
  );
}

/** The compiler drops a project's own annotation unless it asks to be retained. */
function isKeptAtRunTime({ type: { declaration } }: Annotation): boolean {
  if (declaration?.facts.kind !== 'annotation' || declaration.facts.damaged) return true;
  const retention = declaration.facts.annotations.find(({ name }) => name.endsWith('Retention'))?.args[0]?.value;
  return retention !== undefined && 'name' in retention && retention.name === 'RUNTIME';
}
