import * as vscode from 'vscode';
import { withoutIcons } from '../features/render/label';
import type { FolderStatus } from '../server/protocol';
import type { AnalysisClient } from './analysisClient';

const PICK_COMMAND = 'beanlens.pickProfiles';

interface Choice extends vscode.QuickPickItem {
  /** Undefined leaves it to the project. */
  readonly profiles?: readonly string[] | 'several';
}

/** The status bar's profile picker. It is there only for a folder that has profiles. */
export function registerProfilePicker(analysis: AnalysisClient): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('beanlens.profiles', vscode.StatusBarAlignment.Left);
  item.name = 'Beanlens Profiles';
  item.command = PICK_COMMAND;

  function refresh(): void {
    const status = statusInView(analysis);
    if (!status) return item.hide();
    const { active, chosen } = status.profiles;
    const names = (chosen ?? active).join(', ') || 'default';
    item.text = `$(layers) Profile: ${withoutIcons(names)}`;
    item.tooltip = `Beanlens resolves ${status.name} under this profile. Click to try another.`;
    item.accessibilityInformation = { label: `Beanlens profile: ${names}`, role: 'button' };
    item.show();
  }

  return vscode.Disposable.from(
    item,
    analysis.onDidAnalyse(refresh),
    vscode.window.onDidChangeActiveTextEditor(refresh),
    vscode.commands.registerCommand(PICK_COMMAND, () => pickProfiles(analysis)),
  );
}

/** The active editor's folder; with no editor, the first that has profiles. */
function statusInView({ statuses }: AnalysisClient): FolderStatus | undefined {
  const document = vscode.window.activeTextEditor?.document.uri;
  const folder = document && vscode.workspace.getWorkspaceFolder(document)?.uri.toString();
  return statuses
    .filter(({ profiles }) => profiles.defined.length > 0 || profiles.chosen)
    .find((status) => !folder || status.folder === folder);
}

async function pickProfiles(analysis: AnalysisClient): Promise<void> {
  const status = statusInView(analysis);
  if (!status) {
    void vscode.window.showInformationMessage('Beanlens found no profiles in this folder.');
    return;
  }
  const placeHolder = `Resolve ${status.name} as if it were started with…`;
  const choice = await vscode.window.showQuickPick(choicesFor(status), { placeHolder });
  if (choice?.profiles === 'several') await pickSeveral(analysis, status);
  else if (choice) await analysis.setProfiles(status.folder, choice.profiles);
}

function choicesFor({ profiles: { active, defined, chosen } }: FolderStatus): Choice[] {
  const separator = { label: '', kind: vscode.QuickPickItemKind.Separator };
  const choice = (label: string, profiles: Choice['profiles'], current: boolean, description?: string): Choice => ({
    label: `$(${current ? 'check' : 'blank'}) ${withoutIcons(label)}`,
    description: current ? description : undefined,
    profiles,
  });
  const several = choice('Several profiles…', 'several', (chosen?.length ?? 0) > 1, chosen?.join(', '));
  return [
    choice("The project's own choice", undefined, !chosen, active.join(', ') || 'default'),
    choice('No profile', [], chosen?.length === 0),
    separator,
    ...defined.map((name) => choice(name, [name], chosen?.length === 1 && chosen[0] === name)),
    ...(defined.length > 1 ? [separator, several] : []),
  ];
}

async function pickSeveral(analysis: AnalysisClient, { folder, profiles }: FolderStatus): Promise<void> {
  const current = profiles.chosen ?? profiles.active;
  const items = profiles.defined.map((name) => ({ name, label: withoutIcons(name), picked: current.includes(name) }));
  const picked = await vscode.window.showQuickPick(items, { canPickMany: true, placeHolder: 'Active profiles' });
  const names = picked?.map(({ name }) => name);
  if (names) await analysis.setProfiles(folder, names);
}
