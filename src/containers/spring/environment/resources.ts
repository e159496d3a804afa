import { type Classpath, modulesOf } from '../../../workspace/modules';
import { antMatcher, joinPath, pathBelow } from '../../../workspace/modules/paths';
import type { Workspace } from '../../../workspace/workspace';

/** The workspace files that a Spring resource location means, in the order that Spring loads them. */
export function locateResources(workspace: Workspace, classpath: Classpath, location: string): readonly string[] {
  const [, prefix, path = ''] = /^(?:(classpath\*?|file):)?(.*)$/s.exec(location.trim()) ?? [];
  if (prefix === 'classpath*') return classpath.resources(path);
  if (prefix === 'file') return filesAt(workspace, classpath, path);
  const inWebRoot = prefix ? [] : webResources(workspace, classpath, path);
  if (inWebRoot.length > 0) return inWebRoot;
  const found = classpath.resources(path);
  if (found.length === 0) return prefix ? [] : filesAt(workspace, classpath, path);
  if (!/[*?]/.test(path)) return found.slice(0, 1);
  // Without the star, a pattern is matched in the first classpath entry only.
  const modules = modulesOf(workspace);
  return found.filter((file) => modules.classpathOf(file) === modules.classpathOf(found[0] ?? file));
}

/** The working directory is taken to be the module's folder. */
function filesAt(workspace: Workspace, classpath: Classpath, path: string): string[] {
  const wanted = joinPath(classpath.module.directory, path);
  if (!/[*?]/.test(wanted)) return workspace.has(wanted) ? [wanted] : [];
  return resourcePaths(workspace).filter(antMatcher(wanted));
}

function webResources(workspace: Workspace, classpath: Classpath, path: string): string[] {
  if (!path.includes('WEB-INF')) return [];
  const name = joinPath(path);
  const inClasses = pathBelow('WEB-INF/classes', name);
  const matches = antMatcher(name);
  const found = resourcePaths(workspace).filter(
    (file) => file.includes('WEB-INF/') && classpath.includes(file) && matches(file.slice(file.indexOf('WEB-INF/'))),
  );
  const own = found.filter((file) => modulesOf(workspace).moduleOf(file) === classpath.module);
  return [...new Set([...(own.length > 0 ? own : found), ...(inClasses ? classpath.resources(inClasses) : [])])];
}

function resourcePaths(workspace: Workspace): string[] {
  return [...workspace.paths('xml'), ...workspace.paths('properties')];
}
