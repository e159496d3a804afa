import { getOrCreate } from '../../../../model/collections';
import type { Declaration } from '../../../../model/types';
import { dependOnOutline } from '../../../../workspace/linking/linkers';
import { rememberedBy } from '../../../../workspace/memory/lifetimes';
import { modulesOf } from '../../../../workspace/modules';
import type { Workspace } from '../../../../workspace/workspace';
import type { Application } from '../../applications/application';
import { catalogOf, inScanOrder } from '../../classes/catalog';
import { CONTEXT_CLASS, contextsCreatedIn, type CreatedContext } from './contextsInCode';
import { initializedDeployment, initializerLineage } from './initializers';
import { applicationOf, isEmpty, webApplications } from './root';
import { describedDeployments } from './webXml';

const possibleLaunchers = catalogOf(
  'java',
  ({ text, mayDeclareWiring }) => mayDeclareWiring && (CONTEXT_CLASS.test(text) || text.includes('Initializer')),
  inScanOrder,
);

const isLauncher = rememberedBy((workspace, declaration: Declaration) => {
  dependOnOutline(workspace, declaration);
  return initializerLineage(workspace, declaration).length + contextsCreatedIn(workspace, declaration).length > 0;
});

/** The contexts that `web.xml`, a web initializer or code such as `new ClassPathXmlApplicationContext` starts. */
export function startedXmlApplications(workspace: Workspace): Application[] {
  const launchers = possibleLaunchers(workspace).filter((declaration) => isLauncher(workspace, declaration));
  const lineages = launchers
    .filter(({ file }) => !modulesOf(workspace).classpathOf(file).isTest)
    .map((declaration) => initializerLineage(workspace, declaration));
  const initializers = new Set(lineages.flat());
  return [
    ...webApplications([
      ...describedDeployments(workspace),
      ...lineages.map((lineage) => initializedDeployment(workspace, lineage)),
    ]),
    ...launchedApplications(
      workspace,
      launchers.filter((declaration) => !initializers.has(declaration)),
    ),
  ];
}

/** Many classes may start a context from the same files; it is listed once. */
function launchedApplications(workspace: Workspace, launchers: readonly Declaration[]): Application[] {
  const applications = new Map<string, Application>();
  for (const launcher of launchers) {
    const started = new Map<CreatedContext, Application>();
    const contexts = contextsCreatedIn(workspace, launcher).filter((context) => !isEmpty(context));
    for (const context of contexts.toSorted(
      (a, b) => Number(Boolean(a.parentVariable)) - Number(Boolean(b.parentVariable)),
    )) {
      const { parentVariable, method, place } = context;
      const holder = contexts.find(
        (other) => other.method === method && parentVariable !== undefined && other.variable === parentVariable,
      );
      const parent = holder && started.get(holder);
      const gap =
        context.gap ??
        (parentVariable && !parent ? { text: 'the parent of this context cannot be followed', place } : undefined);
      const key = JSON.stringify([identityOf(context), parent?.name, gap?.text, context.loadMore && launcher.key]);
      started.set(
        context,
        getOrCreate(applications, key, () => applicationOf({ ...context, gap }, parent)),
      );
    }
  }
  return [...applications.values()];
}

function identityOf({ classpath, locations, classes, packages, properties, isLazy }: CreatedContext): unknown[] {
  const sources = [locations?.map((each) => each.replace(':/', ':')), classes?.map(({ key }) => key), packages];
  return [classpath.module.directory, classpath.isTest, sources, properties, isLazy];
}
