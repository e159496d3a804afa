import type { Expression } from '../../../model/code';
import type { Declaration } from '../../../model/types';
import { callsIn } from '../../../model/walk';
import { javaLinker } from '../../../workspace/linking/java';
import { filesWhere } from '../../../workspace/memory/lifetimes';
import { type Classpath, modulesOf } from '../../../workspace/modules';
import type { Workspace } from '../../../workspace/workspace';

const CONFIG_KEY = /^(?:--|-D)?(spring\.config\.(?:name|location|additional-location))(?:[=:](.+))?$/;

const launchers = filesWhere(
  'java',
  ({ text, mayDeclareWiring }) =>
    mayDeclareWiring && text.includes('SpringApplication') && text.includes('spring.config.'),
);

/** The `spring.config.*` values that a module's main class passes on, as an argument, a default or a system property. */
export function launchProperties(workspace: Workspace, classpath: Classpath): Record<string, string> {
  const modules = modulesOf(workspace);
  const own = launchers(workspace).filter(
    (path) => classpath.includes(path) && modules.moduleOf(path) === classpath.module,
  );
  const properties: Record<string, string> = {};
  for (const declaration of own.flatMap((path) => javaLinker(workspace).declarationsIn(path))) {
    for (const strings of stringListsIn(workspace, declaration)) {
      strings.forEach((text, index) => {
        const [, key, value = strings[index + 1]] = CONFIG_KEY.exec(text ?? '') ?? [];
        if (key && value) properties[key] ??= value;
      });
    }
  }
  return properties;
}

/** The constant strings of each field's value and of each call's arguments. */
function stringListsIn(workspace: Workspace, declaration: Declaration): (string | undefined)[][] {
  const { fields, methods } = declaration.facts;
  const stringOf = (expression: Expression): string | undefined => {
    const constant = javaLinker(workspace).constant(expression, { declaration });
    return constant.kind === 'literal' && typeof constant.value === 'string' ? constant.value : undefined;
  };
  return [
    ...fields.map(({ initializer }) => [initializer && stringOf(initializer)]),
    ...callsIn(methods.flatMap(({ body }) => body ?? [])).map(({ args }) => args.map(stringOf)),
  ];
}
