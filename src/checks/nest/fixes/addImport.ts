import type { ModuleDefinition } from '../../../containers/nest/definitions';
import { loadOrder } from '../../../workspace/linking/typescript/loadOrder';
import { forwardRefTo } from './forward';
import { addEntry } from './lists';
import type { Patch } from './patch';

/** With `forwardRef` where the imported module's file loads the importer's. */
export function addImport(patch: Patch, importer: ModuleDefinition, { cls }: ModuleDefinition): void {
  addEntry(patch, importer, 'imports', (file) => {
    if (!cls) return patch.abandon();
    const name = patch.spell(file, cls);
    const { workspace } = patch;
    const isLater =
      file === cls.place.file
        ? workspace.spanOf(cls.place).start > workspace.spanOf(importer.place).start
        : loadOrder(workspace, [cls.place.file]).includes(file);
    return isLater ? forwardRefTo(patch, file, name) : name;
  });
}
