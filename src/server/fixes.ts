import {
  type CancellationToken,
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { Snapshot } from '../analysis/snapshot';
import type { Finding } from '../checks/check';
import { printable } from '../features/exports/printable';
import { findingKey, findingsTouching, fixesFor } from '../features/findings';
import { uniqueBy } from '../model/collections';
import { guarded, type ServerContext } from './context';
import type { DiagnosticsPublisher } from './diagnostics';
import type { Folder } from './folder';
import { type ApplyFixParams, type FindingRef, METHODS } from './protocol';
import { sourceOf } from './source';
import { workspaceEditOf } from './workspaceEdit';

interface Offer {
  readonly title: string;
  readonly edit: WorkspaceEdit;
}

export function registerFixes(context: ServerContext, diagnostics: DiagnosticsPublisher): void {
  const { connection, folders } = context;

  async function codeActions(params: CodeActionParams, token: CancellationToken): Promise<CodeAction[]> {
    const wanted = params.context.only?.includes(CodeActionKind.QuickFix) ?? true;
    const source = wanted ? await sourceOf(context, params.textDocument) : undefined;
    if (!source) return [];
    const { folder, snapshot, file } = source;
    const span = { start: file.lines.offsetAt(params.range.start), end: file.lines.offsetAt(params.range.end) };
    const actions: CodeAction[] = [];
    for (const finding of findingsTouching(snapshot, file.path, span)) {
      const mends = {
        kind: CodeActionKind.QuickFix,
        diagnostics: [diagnostics.diagnosticOf(folder, snapshot, finding)],
      };
      const offers = await offersFor(context, folder, snapshot, finding, token);
      actions.push(...offers.map((offer) => ({ ...offer, ...mends })));
    }
    return uniqueBy(actions, ({ title, edit }) => JSON.stringify([title, edit]));
  }

  async function offersAt(ref: FindingRef, token: CancellationToken): Promise<Offer[]> {
    const folder = folders.get(ref.folder);
    const snapshot = await folder?.snapshot();
    const finding = snapshot?.findings.find((candidate) => findingKey(candidate) === ref.finding);
    return folder && snapshot && finding ? offersFor(context, folder, snapshot, finding, token) : [];
  }

  async function fixTitles(ref: FindingRef, token: CancellationToken): Promise<string[]> {
    return (await offersAt(ref, token)).map(({ title }) => title);
  }

  async function applyFix(params: ApplyFixParams, token: CancellationToken): Promise<boolean> {
    const offer = (await offersAt(params, token)).find(({ title }) => title === params.title);
    return offer ? (await connection.workspace.applyEdit({ label: offer.title, edit: offer.edit })).applied : false;
  }

  connection.onCodeAction(guarded(context, 'Finding fixes', [], codeActions));
  connection.onRequest(METHODS.fixTitles, guarded(context, 'Finding fixes', [], fixTitles));
  connection.onRequest(METHODS.applyFix, guarded(context, 'Applying a fix', false, applyFix));
}

async function offersFor(
  context: ServerContext,
  folder: Folder,
  snapshot: Snapshot,
  finding: Finding,
  token: CancellationToken,
): Promise<Offer[]> {
  const fixes = await fixesFor(snapshot, finding, () => token.isCancellationRequested);
  return fixes.flatMap((fix) => {
    const edit = workspaceEditOf(context, folder, snapshot, fix.edits);
    return edit ? [{ title: printable(fix.title), edit }] : [];
  });
}
