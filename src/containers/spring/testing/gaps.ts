import type { Note } from '../../../model/place';
import { typeOf } from '../../../model/typeText';
import type { Annotation } from '../annotations/annotation';
import { isInertLibraryType } from '../annotations/library';
import { isConcrete, namePlace } from '../classes/catalog';
import { untilNotInherited } from './environment';
import type { Setup } from './setup';
import { isFollowedSlice } from './slices';
import { contextConfigurationsOf } from './sources';
import type { TestClass } from './testClasses';

/** Test libraries that add no beans of the workspace's types. */
const INERT_IN_TESTS =
  /^(org\.(testcontainers|testng|awaitility|assertj|springframework\.(kafka|batch|restdocs|integration))|io\.(qameta|zonky)|com\.github)\./;
const OTHER_BOOTSTRAP = ['@ContextHierarchy', '@BootstrapWith', '@NestedTestConfiguration'];

/** The first reason why a point of this test is not known to fail. */
export function gapIn(test: TestClass, { slice, gap }: Setup): Note | undefined {
  const { annotations } = test;
  const configuring = [
    ...untilNotInherited(annotations, '@ActiveProfiles', 'inheritProfiles'),
    ...contextConfigurationsOf(test),
  ];
  return (
    blame(
      annotations.find(({ type }) => /^(Disabled|Ignore)$/.test(type.simpleName)),
      'keeps the context from starting',
    ) ??
    blame(slice && !isFollowedSlice(slice) ? slice : undefined, 'chooses the beans') ??
    gap ??
    blame(configuring.find(runsCode), 'leaves a part of the set-up to code') ??
    blame(
      annotations.find(({ name }) => OTHER_BOOTSTRAP.includes(name)),
      'changes how the context is built',
    ) ??
    blame(annotations.find(isForeign), "may add beans to the test's context") ??
    blame(dynamicPropertySource(test), 'sets properties that conditions may depend on') ??
    unseenRelative(test)
  );
}

function blame(annotation: Annotation | undefined, predicate: string): Note | undefined {
  return annotation && { text: `@${annotation.type.simpleName} ${predicate}`, place: annotation.place };
}

function runsCode(annotation: Annotation): boolean {
  const helpers = ['resolver', 'initializers', 'loader'].flatMap((name) => annotation.classes(name));
  return (
    !annotation.isKnown('value', 'profiles', 'locations') ||
    helpers.some(({ key, declaration }) => declaration || !key.startsWith('org.springframework.'))
  );
}

function isForeign({ type }: Annotation): boolean {
  return !type.declaration && !isInertLibraryType(type) && !INERT_IN_TESTS.test(type.key);
}

function dynamicPropertySource({ lineage, dialect }: TestClass): Annotation | undefined {
  return lineage.flatMap((each) =>
    each.facts.methods.flatMap((method) => dialect.annotations.of(each, method).findAll('@DynamicPropertySource')),
  )[0];
}

function unseenRelative({ declaration, dialect }: TestClass): Note | undefined {
  const place = namePlace(declaration);
  if (!isConcrete(declaration)) return { text: 'a subclass may add to the set-up', place };
  const base = dialect.types.superclasses(typeOf(declaration)).at(-1)?.declaration;
  const superclass = base?.facts.superclass && dialect.resolveType(base.facts.superclass, { declaration: base });
  const isUnseen = superclass?.kind === 'class' && !superclass.key.startsWith('org.springframework.test.');
  return isUnseen ? { text: `the superclass ${superclass.simpleName} may add to the set-up`, place } : undefined;
}
