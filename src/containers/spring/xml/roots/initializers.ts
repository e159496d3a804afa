import type { Expression } from '../../../../model/code';
import type { MethodFacts } from '../../../../model/declarations';
import type { ClassType, Declaration } from '../../../../model/types';
import { asMethodCall, callsIn, expressionsIn, statementsIn } from '../../../../model/walk';
import { hierarchyOf } from '../../../../workspace/linking/hierarchy';
import { javaLinker } from '../../../../workspace/linking/java';
import type { Constant } from '../../../../workspace/linking/linker';
import { modulesOf } from '../../../../workspace/modules';
import type { Workspace } from '../../../../workspace/workspace';
import { isConcrete, namePlace } from '../../classes/catalog';
import { variableNamedBy } from '../../points/receivers';
import { contextsCreatedIn, type CreatedContext, propertiesSetBy } from './contextsInCode';
import { type Deployment, type Root, webContextName } from './root';

const INITIALIZER = /^(?:WebApplicationInitializer|Abstract\w*(?:DispatcherServlet|ContextLoader)Initializer)$/;

/** The initializer and its superclasses in the workspace; empty for any other class. */
export function initializerLineage(workspace: Workspace, declaration: Declaration): Declaration[] {
  const { superclass, interfaces } = declaration.facts;
  if (
    !isConcrete(declaration) ||
    (!superclass && !interfaces.some((type) => type.kind === 'named' && type.name.endsWith('Initializer')))
  )
    return [];
  const { types } = hierarchyOf(workspace).ancestry(javaLinker(workspace).findType(declaration.key, declaration.file));
  const initializes =
    types.some(({ simpleName }) => INITIALIZER.test(simpleName)) &&
    !types.some(({ simpleName }) => simpleName === 'SpringBootServletInitializer');
  return initializes ? types.flatMap((type) => type.declaration ?? []) : [];
}

/** The root and servlet contexts that a `WebApplicationInitializer` starts. */
export function initializedDeployment(workspace: Workspace, lineage: readonly Declaration[]): Deployment {
  const [initializer] = lineage;
  if (!initializer) return { servlets: [] };
  const classpath = modulesOf(workspace).classpathOf(initializer.file);
  const created = lineage.flatMap((each) => contextsCreatedIn(workspace, each));
  const shared = Object.assign({}, ...lineage.toReversed().map((each) => initParameters(workspace, each))) as Record<
    string,
    string
  >;
  const named = (root: Root, name: string): Root => ({
    ...root,
    name: webContextName(classpath, name),
    properties: { ...shared, ...root.properties },
  });
  const listed = (getter: string): Root[] => {
    const classes = classesReturnedBy(workspace, lineage, getter);
    return classes ? [{ name: '', place: namePlace(initializer), classpath, classes }] : [];
  };
  const rootInCode = created.find((context) => isRootContext(context, lineage));
  const location = shared.contextConfigLocation;
  const configured = location?.includes('.xml')
    ? { name: '', place: namePlace(initializer), classpath, locations: [location] }
    : undefined;
  const root = rootInCode ?? listed('getRootConfigClasses')[0] ?? configured;
  const servlets = [...created.filter((context) => context !== rootInCode), ...listed('getServletConfigClasses')];
  return { root: root && named(root, 'root'), servlets: servlets.map((servlet) => named(servlet, 'dispatcher')) };
}

/** It is the one that is handed to a `ContextLoaderListener`, directly or as a method's result. */
function isRootContext({ method, variable }: CreatedContext, lineage: readonly Declaration[]): boolean {
  if (method?.name === 'createRootApplicationContext') return true;
  const isResult = (expression: Expression | undefined): boolean =>
    expression !== undefined && asMethodCall(expression)?.name === method?.name;
  return lineage
    .flatMap(({ facts }) => facts.methods)
    .some((user: MethodFacts) => {
      const body = user.body ?? [];
      const holders = statementsIn(body).flatMap((each) =>
        each.kind === 'variable' && isResult(each.value) ? [each.binding.name] : [],
      );
      if (user === method) holders.push(variable);
      return expressionsIn(body).some(({ expression }) => {
        const isListener =
          expression.kind === 'new' &&
          expression.type?.kind === 'named' &&
          expression.type.name.includes('ContextLoader');
        return (
          isListener &&
          expression.args.some((argument) => isResult(argument) || holders.includes(variableNamedBy(argument) ?? ''))
        );
      });
    });
}

function classesReturnedBy(
  workspace: Workspace,
  lineage: readonly Declaration[],
  getter: string,
): ClassType[] | undefined {
  for (const declaration of lineage) {
    const body = declaration.facts.methods.find(({ name }) => name === getter)?.body;
    if (!body) continue;
    const values = [
      ...expressionsIn(body).flatMap(({ expression }) => (expression.kind === 'class-literal' ? [expression] : [])),
      ...statementsIn(body).flatMap((each) =>
        each.kind === 'return' && each.value?.kind === 'name' ? [each.value] : [],
      ),
    ];
    return values
      .flatMap((value) => constantsOf(workspace, declaration, value))
      .flatMap((each) => (each.kind === 'class' && each.type.kind === 'class' ? [each.type] : []));
  }
  return undefined;
}

function initParameters(workspace: Workspace, declaration: Declaration): Record<string, string> {
  const calls = callsIn(declaration.facts.methods.flatMap(({ body }) => body ?? []));
  return propertiesSetBy(calls, (argument) =>
    constantsOf(workspace, declaration, argument).flatMap((each) =>
      each.kind === 'literal' ? [String(each.value)] : [],
    ),
  );
}

function constantsOf(workspace: Workspace, declaration: Declaration, expression: Expression): readonly Constant[] {
  const constant = javaLinker(workspace).constant(expression, { declaration });
  return constant.kind === 'array' ? constant.items : [constant];
}
