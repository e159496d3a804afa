import type { Location, TextDocumentIdentifier } from 'vscode-languageserver';
import type { Snapshot } from '../analysis/snapshot';
import type { Place } from '../model/place';
import type { SourceFile } from '../workspace/sourceFile';
import type { ServerContext } from './context';
import type { Folder } from './folder';

/** The document of a request, as analysis knows it. */
export interface Source {
  readonly folder: Folder;
  readonly snapshot: Snapshot;
  readonly file: SourceFile;
  readonly locate: (place: Place) => Location;
}

/** Undefined for a document that is outside the workspace, excluded, or of a kind that is not read. */
export async function sourceOf(context: ServerContext, { uri }: TextDocumentIdentifier): Promise<Source | undefined> {
  const found = context.folders.locate(uri);
  if (!found) return undefined;
  const { folder } = found;
  const snapshot = await folder.snapshot();
  const file = snapshot.workspace.file(found.file);
  return file && { folder, snapshot, file, locate: (place) => folder.locationOf(snapshot, place) };
}
