import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import { type HostMessage, isPageMessage, type PageMessage, type Reveal } from '../../features/graph/messages';
import { escapeHtml, graphPage } from '../../features/graph/page';
import type { ListedApplication } from '../../server/graph/protocol';
import { reveal } from '../navigation';
import { exportText, saveExport } from './exports';
import type { GraphClient } from './graphClient';

export const PANEL_TITLE = 'Bean Graph';

export interface Destination {
  readonly application: string;
  readonly reveal?: Reveal;
}

/** Serves the graph page in one webview panel. A hidden page is lost, and asks for its graph when it is back. */
export class GraphPanel implements vscode.Disposable {
  followsCursor = false;
  shown: ListedApplication | undefined;
  private readonly subscriptions: vscode.Disposable;
  private isPageReady = false;
  private wanted: string | undefined;
  private destination: Destination | undefined;
  private described: string | undefined;
  /** Stands for what the page holds, so that it is not sent again. */
  private sent: string | undefined;
  private updates = Promise.resolve();

  constructor(
    private readonly panel: vscode.WebviewPanel,
    private readonly client: GraphClient,
    extensionUri: vscode.Uri,
  ) {
    const bundle = vscode.Uri.joinPath(extensionUri, 'dist');
    panel.iconPath = vscode.Uri.joinPath(extensionUri, 'media', 'icon.png');
    panel.webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [bundle] };
    panel.webview.html = pageOf(panel.webview, bundle);
    this.subscriptions = vscode.Disposable.from(
      client.onDidChange(() => this.update()),
      panel.onDidChangeViewState(() => (this.isPageReady &&= panel.visible)),
      panel.webview.onDidReceiveMessage((message: unknown) => {
        if (isPageMessage(message)) this.receive(message).catch(client.logFailure);
      }),
    );
  }

  get isListening(): boolean {
    return this.isPageReady;
  }

  bringForward(): void {
    this.panel.reveal();
  }

  goTo(destination: Destination): void {
    this.destination = destination;
    this.update();
  }

  dispose(): void {
    this.isPageReady = false;
    this.subscriptions.dispose();
  }

  private async receive(message: PageMessage): Promise<void> {
    if (message.type === 'follow') this.followsCursor = message.enabled;
    else if (message.type === 'load') {
      [this.isPageReady, this.wanted, this.sent] = [true, message.application, undefined];
      this.update();
    } else if (this.shown) await this.serve(message, this.shown);
  }

  private async serve(
    message: Exclude<PageMessage, { type: 'follow' | 'load' }>,
    shown: ListedApplication,
  ): Promise<void> {
    const { analysis } = this.client;
    const { folder } = shown;
    switch (message.type) {
      case 'describe':
        this.described = message.bean;
        return this.sendDetail();
      case 'open': {
        const location = await this.client.source({
          application: shown.id,
          bean: message.bean,
          source: message.source,
        });
        if (location)
          await reveal(location, { viewColumn: this.sourceColumn(), preserveFocus: !message.takeFocus, preview: true });
        return;
      }
      case 'findFixes': {
        const titles = await analysis.fixTitles({ folder, finding: message.problem });
        return this.post({ type: 'fixes', problem: message.problem, titles });
      }
      case 'applyFix':
        if (await analysis.applyFix({ folder, finding: message.problem }, message.title)) return;
        void vscode.window.showWarningMessage('The code has changed, and that fix no longer applies.');
        return this.serve({ type: 'findFixes', problem: message.problem }, shown);
      case 'setProfiles':
        await analysis.setProfiles(folder, message.profiles);
        return this.update();
      case 'export':
        return exportText(this.client, folder, message.format);
      case 'savePicture':
        return saveExport(folder, message.format, Buffer.from(message.base64, 'base64'));
    }
  }

  /** One at a time, so that an older graph never overtakes a newer one. */
  private update(): void {
    this.updates = this.updates.then(() => this.sendGraph()).catch(this.client.logFailure);
  }

  private async sendGraph(): Promise<void> {
    if (!this.isPageReady) return;
    const { destination } = this;
    this.destination = undefined;
    this.wanted = destination?.application ?? this.wanted;
    const applications = await this.client.applications();
    const application = applications.find(({ id }) => id === this.wanted) ?? applications[0];
    const content = JSON.stringify([application?.id, applications]);
    if (content === this.sent) await this.sendDetail();
    else {
      const view = (application && (await this.client.view(application.id))) ?? undefined;
      [this.shown, this.sent] = [application, content];
      // Kept while it is gone, so that a root class broken by typing comes back.
      this.wanted ??= application?.id;
      this.post({ type: 'graph', applications, view });
    }
    if (destination?.reveal) this.post({ type: 'reveal', ...destination.reveal });
  }

  private async sendDetail(): Promise<void> {
    if (!this.shown || this.described === undefined) return;
    const detail = await this.client.detail({ application: this.shown.id, bean: this.described });
    if (detail && detail.id === this.described) this.post({ type: 'detail', detail });
  }

  private post(message: HostMessage): void {
    if (this.isPageReady) void this.panel.webview.postMessage(message);
  }

  /** Never the graph's own column, where the source would cover it. */
  private sourceColumn(): vscode.ViewColumn {
    const other = vscode.window.tabGroups.all.find(({ viewColumn }) => viewColumn !== this.panel.viewColumn);
    return other?.viewColumn ?? vscode.ViewColumn.Beside;
  }
}

function pageOf(webview: vscode.Webview, bundle: vscode.Uri): string {
  const addressOf = (name: string): string =>
    escapeHtml(webview.asWebviewUri(vscode.Uri.joinPath(bundle, name)).toString());
  const nonce = randomUUID();
  return graphPage({
    title: PANEL_TITLE,
    scriptSource: `'nonce-${nonce}'`,
    styleSource: webview.cspSource,
    head: `<link rel="stylesheet" href="${addressOf('webview.css')}">`,
    body: `<script nonce="${nonce}" src="${addressOf('webview.js')}"></script>`,
  });
}
