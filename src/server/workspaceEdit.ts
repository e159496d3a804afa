import {
  CreateFile,
  Range,
  ResourceOperationKind,
  type TextDocumentEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { Snapshot } from '../analysis/snapshot';
import { groupBy } from '../model/collections';
import type { TextEdit } from '../model/place';
import type { ServerContext } from './context';
import type { Folder } from './folder';

/**
 * Ties edits to the versions of the documents that they were made for. Undefined if the user has since typed in one
 * of them, or if a file must be created and the editor cannot do that.
 */
export function workspaceEditOf(
  { documents, capabilities }: ServerContext,
  folder: Folder,
  { workspace }: Snapshot,
  edits: readonly TextEdit[],
): WorkspaceEdit | undefined {
  const creations: CreateFile[] = [];
  const changes = [];
  for (const [path, ownEdits] of groupBy(edits, (edit) => edit.file)) {
    const file = workspace.file(path);
    const open = documents.all().find(({ uri }) => folder.pathOf(uri) === path);
    if (open && open.getText() !== file?.text) return undefined;
    const uri = open?.uri ?? folder.addressOf(path);
    if (!file) creations.push(CreateFile.create(uri, { ignoreIfExists: true }));
    changes.push({
      textDocument: { uri, version: open?.version ?? null },
      edits: ownEdits.map((edit) => ({ range: file?.rangeOf(edit) ?? Range.create(0, 0, 0, 0), newText: edit.text })),
    } satisfies TextDocumentEdit);
  }

  const { documentChanges, resourceOperations = [] } = capabilities.workspace?.workspaceEdit ?? {};
  const canCreate = documentChanges && resourceOperations.includes(ResourceOperationKind.Create);
  if (creations.length > 0 && !canCreate) return undefined;
  if (documentChanges) return { documentChanges: [...creations, ...changes] };
  return { changes: Object.fromEntries(changes.map((change) => [change.textDocument.uri, change.edits])) };
}
