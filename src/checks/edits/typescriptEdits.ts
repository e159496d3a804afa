import type { Expression } from '../../model/code';
import type { Declared } from '../../model/declarations';
import type { Span, TextEdit } from '../../model/place';
import type { Workspace } from '../../workspace/workspace';
import { appendToList } from './typescriptLists';
import { insertAt, insertLineBefore, startsLine, textOf } from './text';

export { importAsValue, importName, quoteOf } from './typescriptImports';

/** Puts a decorator on a class, member or parameter: after those that it has, and laid out like them. */
export function addDecorator(workspace: Workspace, file: string, declared: Declared, decorator: string): TextEdit {
  const text = textOf(workspace, file);
  const last = declared.annotations.at(-1);
  if (!last) {
    const { start } = workspace.spanOf({ file, anchor: declared.at });
    // A parameter or a property keeps its decorator on its own line.
    const standsAbove = 'bodyAt' in declared || 'parameters' in declared;
    return standsAbove ? insertLineBefore(workspace, file, start, decorator) : insertAt(file, start, `${decorator} `);
  }
  const { end } = workspace.spanOf({ file, anchor: last.at });
  const next = end + Math.max(text.slice(end).search(/\S/), 0);
  return startsLine(text, next)
    ? insertLineBefore(workspace, file, next, decorator)
    : insertAt(file, end, ` ${decorator}`);
}

/** Appends to an array literal in its own layout. */
export function addArrayItem(
  workspace: Workspace,
  file: string,
  array: Extract<Expression, { kind: 'array' }>,
  item: string,
): TextEdit {
  return appendToList(textOf(workspace, file), file, spanAt(workspace, file, array), item);
}

/** Appends `key: value` to an object literal in its own layout. */
export function addProperty(
  workspace: Workspace,
  file: string,
  object: Extract<Expression, { kind: 'object' }>,
  property: string,
): TextEdit {
  return appendToList(textOf(workspace, file), file, spanAt(workspace, file, object), property);
}

function spanAt(workspace: Workspace, file: string, { at }: Expression): Span {
  return workspace.spanOf({ file, anchor: at });
}
