import type { ListName, ModuleDefinition } from '../../../containers/nest/definitions';
import { writtenProperty } from '../../../containers/nest/reading/values';
import type { Place } from '../../../model/place';
import type { ObjectValue } from '../../../workspace/values/value';
import { remove, replace, textOf } from '../../edits/text';
import { addArrayItem, addProperty } from '../../edits/typescriptEdits';
import type { Patch } from './patch';

/** Appends to one of a module's lists, which is created if need be. `dynamic` picks the dynamic module's own list. */
export function addEntry(
  patch: Patch,
  definition: ModuleDefinition,
  list: ListName,
  entryIn: (file: string) => string,
  dynamic = false,
): void {
  const { workspace } = patch;
  const holders = dynamic ? [definition.dynamic, definition.metadata] : [definition.metadata, definition.dynamic];
  const holder = [...holders, definition.options].find((object) => object?.written);
  if (!holder?.written) return void patch.abandon();
  const { file } = holder.place;
  const entry = entryIn(file);
  const written = writtenProperty(holder, list);
  if (written?.kind === 'array') return patch.add(addArrayItem(workspace, file, written, entry));
  if (!written) {
    // A new property would hide the list that a spread brings.
    return holder.properties.has(list)
      ? void patch.abandon()
      : patch.add(addProperty(workspace, file, holder.written, `${list}: [${entry}]`));
  }
  const place = { file, anchor: written.at };
  const isShorthand = /[{,]\s*$/.test(textOf(workspace, file).slice(0, workspace.spanOf(place).start));
  const old =
    written.kind === 'name' || written.kind === 'call' ? workspace.textAt(place) : `(${workspace.textAt(place)})`;
  patch.add(replace(workspace, place, `${isShorthand ? `${list}: ` : ''}[...${old}, ${entry}]`));
}

/** Removes an entry that is written in the list itself, with one of its commas. */
export function removeEntry(patch: Patch, definition: ModuleDefinition, list: ListName, entry: Place): void {
  const { workspace } = patch;
  const holds = (holder: ObjectValue | undefined): boolean => {
    const written = holder?.place.file === entry.file ? writtenProperty(holder, list) : undefined;
    return written?.kind === 'array' && written.items.some(({ at }) => at === entry.anchor);
  };
  if (!holds(definition.metadata) && !holds(definition.dynamic)) return void patch.abandon();
  const text = textOf(workspace, entry.file);
  const { start, end } = workspace.spanOf(entry);
  const after = /^\s*,/.exec(text.slice(end))?.[0].length;
  const before = text.slice(0, start).trimEnd();
  if (after) patch.add(remove(workspace, entry.file, { start, end: end + after }));
  else patch.add({ file: entry.file, start: before.endsWith(',') ? before.length - 1 : start, end, text: '' });
}
