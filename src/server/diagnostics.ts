import { isDeepStrictEqual } from 'node:util';
import { type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import type { Snapshot } from '../analysis/snapshot';
import type { Finding } from '../checks/check';
import { findingsByFile } from '../features/findings';
import { getOrCreate } from '../model/collections';
import { addressOf } from './addresses';
import type { ServerContext } from './context';
import type { Analysis, Folder } from './folder';

const SOURCE = 'Beanlens';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  hint: DiagnosticSeverity.Hint,
} as const;

/** Keeps the editor's problems equal to the findings of every folder, in open and closed files alike. */
export class DiagnosticsPublisher {
  private readonly byFolder = new Map<Folder, ReadonlyMap<string, Diagnostic[]>>();
  private published = new Map<string, Diagnostic[]>();

  constructor(private readonly context: ServerContext) {}

  publish(folder: Folder, analysis: Analysis): void {
    const { connection, folders } = this.context;
    if (folders.get(folder.uri) === folder) this.byFolder.set(folder, this.diagnosticsIn(folder, analysis));
    else this.byFolder.delete(folder);

    // A file in nested folders is analysed with each of them, and only the innermost speaks for it.
    const current = new Map(
      [...this.byFolder].flatMap(([owner, own]) => [...own].filter(([uri]) => folders.locate(uri)?.folder === owner)),
    );
    for (const uri of new Set([...this.published.keys(), ...current.keys()])) {
      const diagnostics = current.get(uri) ?? [];
      if (!isDeepStrictEqual(diagnostics, this.published.get(uri)))
        void connection.sendDiagnostics({ uri, diagnostics });
    }
    this.published = current;
  }

  diagnosticOf(folder: Folder, snapshot: Snapshot, finding: Finding): Diagnostic {
    const { code, message, severity, place, related = [] } = finding;
    return {
      range: snapshot.workspace.locate(place).range,
      severity: SEVERITIES[severity],
      source: SOURCE,
      code,
      codeDescription: { href: addressOf(URI.file(this.context.launch.packageFolder), `docs/diagnostics/${code}.md`) },
      message,
      relatedInformation: related.map((note) => ({
        location: folder.locationOf(snapshot, note.place ?? place),
        message: note.text,
      })),
    };
  }

  private diagnosticsIn(folder: Folder, { snapshot, configProblems }: Analysis): Map<string, Diagnostic[]> {
    const byAddress = new Map<string, Diagnostic[]>();
    for (const [file, findings] of findingsByFile(snapshot)) {
      const shown = findings.filter((finding) => !folder.hold.holds(finding));
      const diagnostics = shown.map((finding) => this.diagnosticOf(folder, snapshot, finding));
      if (diagnostics.length > 0) byAddress.set(folder.addressOf(file), diagnostics);
    }
    for (const { message, location } of configProblems) {
      const diagnostic = { range: location.range, severity: DiagnosticSeverity.Error, source: SOURCE, message };
      getOrCreate(byAddress, folder.addressOf(location.file), () => []).push(diagnostic);
    }
    return byAddress;
  }
}
