import { javaLinker } from '../../../../workspace/linking/java';
import { hierarchyOf } from '../../../../workspace/linking/hierarchy';
import { type Classpath, modulesOf } from '../../../../workspace/modules';
import type { Workspace } from '../../../../workspace/workspace';
import { splitNames, XmlTag } from '../tag';
import { type Deployment, type Root, webContextName } from './root';

const DESCRIPTOR = /^(?!.*\/archetype-resources\/).*WEB-INF\/web\.xml$/;

type Parameters = ReadonlyMap<string, string>;

/** The contexts that the `web.xml` files of the workspace start. */
export function describedDeployments(workspace: Workspace): Deployment[] {
  const modules = modulesOf(workspace);
  const paths = workspace
    .files('xml')
    .map(({ path }) => path)
    .filter((path) => DESCRIPTOR.test(path) && !modules.classpathOf(path).isTest);
  const described = new Set(paths.map((path) => modules.classpathOf(path)));
  return paths.flatMap((path) => {
    const descriptor = XmlTag.rootOf(workspace, path);
    // An archive with no descriptor of its own runs that of the archive which it overlays.
    const overlays = modules.webArchives().filter((archive) => !described.has(archive) && archive.includes(path));
    const classpaths = overlays.length > 0 ? overlays : [modules.classpathOf(path)];
    return descriptor ? classpaths.map((classpath) => deploymentOf(workspace, descriptor, classpath)) : [];
  });
}

function deploymentOf(workspace: Workspace, descriptor: XmlTag, classpath: Classpath): Deployment {
  const shared = parametersOf(descriptor, 'context-param');
  const isOfClass = (tag: XmlTag, pattern: RegExp): boolean => {
    const type = javaLinker(workspace).findType(tag.childText(`${tag.name}-class`) ?? '', tag.file);
    return hierarchyOf(workspace)
      .ancestry(type)
      .types.some(({ simpleName }) => pattern.test(simpleName));
  };
  const starters = [...descriptor.children('listener'), ...descriptor.children('servlet')];
  const loader =
    starters.find((tag) => isOfClass(tag, /ContextLoader/)) ??
    (shared.has('contextConfigLocation') ? descriptor : undefined);
  const servlets = descriptor.children('servlet').flatMap((servlet) => {
    const own = parametersOf(servlet, 'init-param');
    const name = servlet.childText('servlet-name') ?? 'dispatcher';
    const isSprings =
      isOfClass(servlet, /^(?:Message)?DispatcherServlet$|^FrameworkServlet$/) &&
      !/^(?!org\.springframework).*\.DispatcherServlet$/.test(servlet.childText('servlet-class') ?? '');
    return isSprings
      ? [
          rootOf(
            workspace,
            classpath,
            servlet,
            name,
            own,
            `/WEB-INF/${own.get('namespace') ?? `${name}-servlet`}.xml`,
            shared,
          ),
        ]
      : [];
  });
  return {
    root: loader && rootOf(workspace, classpath, loader, 'root', shared, '/WEB-INF/applicationContext.xml', shared),
    servlets,
  };
}

function rootOf(
  workspace: Workspace,
  classpath: Classpath,
  tag: XmlTag,
  name: string,
  own: Parameters,
  byDefault: string,
  shared: Parameters,
): Root {
  const { place } = tag;
  const isAnnotated = own.get('contextClass')?.includes('AnnotationConfig') ?? false;
  const names = splitNames(own.get('contextConfigLocation') ?? (isAnnotated ? '' : byDefault));
  const isClass = (each: string): boolean => /(?:^|\.)[A-Z][\w$]*$/.test(each);
  const gap = own.has('parentContextKey')
    ? { text: 'this context has a shared parent that cannot be followed', place }
    : undefined;
  return {
    name: webContextName(classpath, name),
    place,
    classpath,
    gap,
    // The servlet context's parameters are a property source, which is how they choose profiles.
    properties: Object.fromEntries([...shared, ...own].filter(([, value]) => !value.includes('${'))),
    ...(isAnnotated
      ? {
          classes: names.filter(isClass).map((each) => javaLinker(workspace).findType(each, classpath.viewpoint)),
          packages: names.filter((each) => !isClass(each)),
        }
      : { locations: names }),
  };
}

function parametersOf(tag: XmlTag, name: string): Parameters {
  return new Map(
    tag.children(name).map((each) => [each.childText('param-name') ?? '', each.childText('param-value') ?? '']),
  );
}
