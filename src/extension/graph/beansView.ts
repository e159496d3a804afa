import * as vscode from 'vscode';
import { printable } from '../../features/exports/printable';
import { sectionsOf } from '../../features/graph/sections';
import { treeOf, type TreeRow } from '../../features/graph/tree';
import type { Mark } from '../../features/graph/viewData';
import { summaryOf } from '../../features/graph/wording';
import type { ListedApplication, SourceParams } from '../../server/graph/protocol';
import { reveal } from '../navigation';
import type { GraphClient } from './graphClient';

const OPEN_COMMAND = 'beanlens.openTreeRow';

const ICONS: Record<TreeRow['icon'], string> = {
  group: 'package',
  entryPoints: 'sign-in',
  inactive: 'circle-slash',
  controller: 'globe',
  service: 'gear',
  repository: 'database',
  component: 'symbol-method',
  configuration: 'settings',
  factory: 'tools',
  value: 'symbol-numeric',
  alias: 'link',
  aspect: 'layers',
  test: 'beaker',
  mock: 'mirror',
  http: 'arrow-swap',
  runner: 'play',
  scheduled: 'watch',
  event: 'zap',
  websocket: 'plug',
  message: 'mail',
  batch: 'server-process',
  graphql: 'json',
};

export type TreeEntry =
  | { readonly kind: 'section'; readonly title: string; readonly members: readonly ListedApplication[] }
  | { readonly kind: 'application'; readonly application: ListedApplication; readonly isOpen: boolean }
  | { readonly kind: 'row'; readonly application: ListedApplication; readonly row: TreeRow };

export function registerBeansView(client: GraphClient): vscode.Disposable {
  const changed = new vscode.EventEmitter<undefined>();
  let listed: string | undefined;

  async function getChildren(parent?: TreeEntry): Promise<TreeEntry[]> {
    if (parent) return childrenOf(parent, client);
    const applications = await client.applications();
    listed = JSON.stringify(applications);
    return topLevel(applications);
  }

  async function refreshIfChanged(): Promise<void> {
    if (view.visible && JSON.stringify(await client.applications()) !== listed) changed.fire(undefined);
  }

  const view = vscode.window.createTreeView('beanlens.beans', {
    treeDataProvider: { getChildren, getTreeItem, onDidChangeTreeData: changed.event },
    showCollapseAll: true,
  });
  const refresh = (): void => void refreshIfChanged().catch(client.logFailure);
  return vscode.Disposable.from(
    changed,
    view,
    view.onDidChangeVisibility(refresh),
    client.onDidChange(refresh),
    vscode.commands.registerCommand(OPEN_COMMAND, async (params: SourceParams) => {
      const location = await client.source(params);
      if (location) await reveal(location, { preserveFocus: true, preview: true });
    }),
  );
}

function topLevel(all: readonly ListedApplication[]): TreeEntry[] {
  const { applications, others } = sectionsOf(all);
  return [
    ...applications.map((application): TreeEntry => ({
      kind: 'application',
      application,
      isOpen: applications.length === 1,
    })),
    ...others.map((section): TreeEntry => ({ kind: 'section', ...section })),
  ];
}

async function childrenOf(parent: TreeEntry, client: GraphClient): Promise<TreeEntry[]> {
  if (parent.kind === 'section') {
    return parent.members.map((application) => ({ kind: 'application', application, isOpen: false }));
  }
  const { application } = parent;
  const view = parent.kind === 'application' ? await client.view(application.id) : null;
  const rows = parent.kind === 'row' ? parent.row.children : view ? treeOf(view) : [];
  return rows.map((row) => ({ kind: 'row', application, row }));
}

function getTreeItem(entry: TreeEntry): vscode.TreeItem {
  const { Collapsed, Expanded, None } = vscode.TreeItemCollapsibleState;
  if (entry.kind === 'section') {
    return { id: entry.title, label: entry.title, description: `${entry.members.length}`, collapsibleState: Collapsed };
  }
  const { application } = entry;
  if (entry.kind === 'application') {
    return {
      id: application.id,
      label: printable(application.name),
      description: summaryOf(application),
      iconPath: iconOf(
        'type-hierarchy',
        application.errors > 0 ? 'error' : application.warnings > 0 ? 'warning' : undefined,
      ),
      collapsibleState: entry.isOpen ? Expanded : Collapsed,
      contextValue: 'application',
    };
  }
  const { key, role, icon, label, description, mark, bean, entryPoint, children } = entry.row;
  const target = { application: application.id, bean, ...(entryPoint === undefined ? { source: 0 } : { entryPoint }) };
  return {
    id: `${application.id}\n${key}`,
    label: printable(label),
    description: printable(description),
    iconPath: iconOf(ICONS[icon], mark),
    collapsibleState: children.length > 0 ? Collapsed : None,
    contextValue: role,
    command: bean ? { command: OPEN_COMMAND, title: 'Open the source', arguments: [target] } : undefined,
  };
}

/** A problem takes the icon's place, so that it shows without colour too. */
function iconOf(name: string, mark?: Mark): vscode.ThemeIcon {
  return mark
    ? new vscode.ThemeIcon(mark, new vscode.ThemeColor(`list.${mark}Foreground`))
    : new vscode.ThemeIcon(name);
}
