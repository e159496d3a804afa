import type { CancellationToken, ClientCapabilities, Connection, TextDocuments } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Settings } from '../model/settings';
import type { Folders } from './folders';
import type { InitializationOptions } from './protocol';

export interface Launch {
  /** Holds `dist` and `docs`. */
  readonly packageFolder: string;
  /** From the command line. The editor's settings win over these, and these over the config file. */
  readonly overrides?: Partial<Pick<Settings, 'profiles' | 'properties'>>;
}

export interface ServerContext {
  readonly launch: Launch;
  readonly connection: Connection;
  readonly documents: TextDocuments<TextDocument>;
  readonly folders: Folders;
  readonly capabilities: ClientCapabilities;
  readonly options: InitializationOptions;
}

/** A handler that cannot fail: an exception goes to the log, and the editor gets `fallback`. */
export function guarded<Params, Result>(
  { connection }: Pick<ServerContext, 'connection'>,
  name: string,
  fallback: Result,
  handler: (params: Params, token: CancellationToken) => Result | Promise<Result>,
): (params: Params, token: CancellationToken) => Promise<Result> {
  return async (params, token) => {
    try {
      return token.isCancellationRequested ? fallback : await handler(params, token);
    } catch (error) {
      logFailure(connection, name, error);
      return fallback;
    }
  };
}

export function logFailure(connection: Connection, task: string, error: unknown): void {
  connection.console.error(`${task} failed: ${(error instanceof Error && error.stack) || String(error)}`);
}
