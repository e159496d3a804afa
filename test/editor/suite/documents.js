import assert from 'node:assert/strict';
import { once } from 'node:events';
import * as vscode from 'vscode';
import { eventually } from './harness.js';

export const { executeCommand } = vscode.commands;

/** `path` starts with the name of a workspace folder. */
export function uriOf(path) {
  const [name, ...rest] = path.split('/');
  return vscode.Uri.joinPath(vscode.workspace.workspaceFolders.find((folder) => folder.name === name).uri, ...rest);
}

/** Opens a file; `marked` is some of its text, with `|` for the cursor. */
export async function openAt(path, marked) {
  const document = await vscode.workspace.openTextDocument(uriOf(path));
  const position = document.positionAt(offsetOf(document, marked.replace('|', '')) + marked.indexOf('|'));
  const selection = new vscode.Range(position, position);
  await vscode.window.showTextDocument(document, { selection, viewColumn: vscode.ViewColumn.One });
  return { document, uri: document.uri, position };
}

/** An edit that stays unsaved. */
export async function replace(document, before, after) {
  const start = offsetOf(document, before);
  const edit = new vscode.WorkspaceEdit();
  edit.replace(
    document.uri,
    new vscode.Range(document.positionAt(start), document.positionAt(start + before.length)),
    after,
  );
  assert.ok(await vscode.workspace.applyEdit(edit));
}

export function problemsIn(path) {
  return vscode.languages.getDiagnostics(uriOf(path)).filter(({ source }) => source === 'Beanlens');
}

export function expectProblems(path, codes) {
  return eventually(() =>
    assert.deepEqual(
      problemsIn(path).map(({ code }) => code.value),
      codes,
    ),
  );
}

export function expectActiveFile(path) {
  return eventually(() => assert.equal(vscode.window.activeTextEditor?.document.uri.path, uriOf(path).path));
}

export async function discardChanges() {
  for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
    await vscode.window.showTextDocument(document);
    await executeCommand('workbench.action.revertAndCloseActiveEditor');
  }
  await executeCommand('workbench.action.closeAllEditors');
}

function offsetOf(document, text) {
  const offset = document.getText().indexOf(text);
  assert.notEqual(offset, -1, `${document.fileName} lacks "${text}".`);
  return offset;
}

/** The suite shares the extension host's process, which announces each new worker. */
export async function workerAfter(act) {
  const [[worker]] = await Promise.all([once(process, 'worker'), act()]);
  return worker;
}
