import * as vscode from 'vscode';
import { FORMATS, type PictureFormat, TEXT_FORMATS, type TextFormat } from '../../features/graph/messages';
import { withoutIcons } from '../../features/render/label';
import { messageOf } from '../../model/words';
import type { GraphClient } from './graphClient';

/** The command: asks for the folder, if several have beans, and for the format. */
export async function pickExport(client: GraphClient): Promise<void> {
  const folders = client.analysis.statuses
    .filter(({ beans }) => beans > 0)
    .map(({ folder, name }) => ({ folder, label: withoutIcons(name) }));
  if (folders.length === 0) return void vscode.window.showInformationMessage('There are no beans to export.');
  const folder =
    folders.length === 1 ? folders[0] : await vscode.window.showQuickPick(folders, { placeHolder: 'Folder to export' });
  const formats = TEXT_FORMATS.map((format) => ({ format, label: FORMATS[format].title }));
  const choice = folder && (await vscode.window.showQuickPick(formats, { placeHolder: 'Export the bean graph as' }));
  if (folder && choice) await exportText(client, folder.folder, choice.format);
}

export async function exportText(client: GraphClient, folder: string, format: TextFormat): Promise<void> {
  const text = await client.export({ folder, format });
  if (text) await saveExport(folder, format, Buffer.from(text));
  else void vscode.window.showErrorMessage('The graph could not be exported. "Beanlens: Show Log" has the cause.');
}

export async function saveExport(
  folder: string,
  format: TextFormat | PictureFormat,
  content: Uint8Array,
): Promise<void> {
  const { title, extension } = FORMATS[format];
  const target = await vscode.window.showSaveDialog({
    defaultUri: vscode.Uri.joinPath(vscode.Uri.parse(folder), `beans.${extension}`),
    filters: { [title]: [extension] },
  });
  if (!target) return;
  const name = vscode.workspace.asRelativePath(target);
  try {
    await vscode.workspace.fs.writeFile(target, content);
    vscode.window.setStatusBarMessage(withoutIcons(`Saved ${name}`), 5000);
  } catch (error) {
    void vscode.window.showErrorMessage(`${name} could not be saved: ${messageOf(error)}`);
  }
}
