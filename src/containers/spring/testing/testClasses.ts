import { compareText } from '../../../model/collections';
import type { Settings } from '../../../model/settings';
import type { Declaration } from '../../../model/types';
import { typeOf } from '../../../model/typeText';
import { type Classpath, modulesOf } from '../../../workspace/modules';
import type { Workspace } from '../../../workspace/workspace';
import type { Annotation } from '../annotations/annotation';
import { isConcrete, isIndependent, javaCatalog } from '../classes/catalog';
import { type Dialect, dialectFor, perClass } from '../dialect';

/** A class that Spring's test framework gives a context. */
export interface TestClass {
  readonly declaration: Declaration;
  readonly dialect: Dialect;
  readonly classpath: Classpath;
  /** The classes whose annotations count, nearest first: it, its supertypes, and for a `@Nested` one the outer test. */
  readonly lineage: readonly Declaration[];
  /** Theirs, with meta-annotations. */
  readonly annotations: readonly Annotation[];
}

export const CONTEXT_CONFIGURATIONS = ['@ContextConfiguration', '@SpringJUnitConfig', '@SpringJUnitWebConfig'];

const BOOT_TEST =
  /^org\.(springframework\.(boot|modulith|cloud)|mybatis)\..*Test$|^\?\.(SpringBoot|WebMvc|WebFlux|Data[A-Z]\w*|Jdbc|Json)Test$/;
const SPRING_RUNNER = /^Spring(Extension|Runner|JUnit4ClassRunner)$/;

export function testsIn(workspace: Workspace, settings: Settings): Declaration[] {
  const classpathOf = ({ file }: Declaration): Classpath => modulesOf(workspace).classpathOf(file);
  const dialectOf = (declaration: Declaration): Dialect => dialectFor(workspace, settings, classpathOf(declaration));
  const marked = javaCatalog(workspace).filter((declaration) => startsContext(dialectOf(declaration), declaration));
  const found = new Set(
    marked.flatMap((declaration) => [declaration, ...dialectOf(declaration).types.subtypesOf(declaration)]),
  );
  for (const outer of found) {
    for (const inner of outer.facts.nested.length > 0 ? dialectOf(outer).declarationsIn(outer) : []) {
      if (
        inner.outer === outer &&
        dialectOf(inner)
          .annotations.of(inner)
          .direct.some(({ type }) => type.simpleName === 'Nested')
      )
        found.add(inner);
    }
  }
  // An abstract class that nothing extends yet still has points worth resolving.
  const isRun = (declaration: Declaration): boolean =>
    isConcrete(declaration) ||
    (declaration.facts.kind === 'class' && dialectOf(declaration).types.subtypesOf(declaration).length === 0);
  return [...found].filter(isRun).sort((a, b) => compareText(a.binaryName, b.binaryName));
}

export function testClassOf(workspace: Workspace, settings: Settings, declaration: Declaration): TestClass {
  const classpath = modulesOf(workspace).classpathOf(declaration.file);
  const dialect = dialectFor(workspace, settings, classpath);
  const lineage = lineageOf(dialect, declaration);
  const annotations = lineage.flatMap((each) => dialect.annotations.of(each).all);
  return { declaration, dialect, classpath, lineage, annotations };
}

/** `@SpringBootTest` or a slice. */
export function isBootTest({ type }: Annotation): boolean {
  return !type.declaration && BOOT_TEST.test(type.key);
}

/** Whether Boot's scan leaves a class out because it belongs to one test. */
export const belongsToTest = perClass((dialect, declaration): boolean => {
  const around = [declaration];
  for (const { outer } of around) if (outer) around.push(outer);
  const isTest = (each: Declaration): boolean =>
    dialect.annotations.of(each).has('@TestComponent') ||
    startsContext(dialect, each) ||
    each.facts.methods.some(({ annotations }) => annotations.some(({ name }) => name.endsWith('Test')));
  return around.some(isTest);
});

function startsContext(dialect: Dialect, declaration: Declaration): boolean {
  return (
    declaration.facts.kind !== 'annotation' &&
    dialect.annotations
      .of(declaration)
      .defining.all.some(
        (annotation) =>
          isBootTest(annotation) ||
          [...CONTEXT_CONFIGURATIONS, '@ContextHierarchy'].includes(annotation.name) ||
          (/^(ExtendWith|RunWith)$/.test(annotation.type.simpleName) &&
            annotation.classes('value').some(({ simpleName }) => SPRING_RUNNER.test(simpleName))),
      )
  );
}

function lineageOf(dialect: Dialect, declaration: Declaration): Declaration[] {
  const nesting = [declaration];
  for (const each of nesting) if (each.outer && !isIndependent(each)) nesting.push(each.outer);
  return nesting.flatMap((each) => dialect.types.declaredAncestors(typeOf(each)).map((type) => type.declaration));
}
