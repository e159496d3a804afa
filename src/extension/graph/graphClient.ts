import * as vscode from 'vscode';
import type { Location } from 'vscode-languageclient';
import type { BeanDetail, GraphView } from '../../features/graph/viewData';
import {
  type BeanAtParams,
  type BeanRef,
  type ExportParams,
  GRAPH_METHODS,
  type ListedApplication,
  type SourceParams,
} from '../../server/graph/protocol';
import type { AnalysisClient } from '../analysisClient';

/** The graph need not keep up with each key stroke, and building it should not hold up the lenses. */
const PAUSE_MS = 200;

/** The server's graph requests. Each answers null when there is no such thing. */
export class GraphClient implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  /** Fires once analysis has paused. */
  readonly onDidChange = this.changed.event;
  private readonly subscription: vscode.Disposable;
  private timer: NodeJS.Timeout | undefined;

  constructor(readonly analysis: AnalysisClient) {
    this.subscription = analysis.onDidAnalyse(() => {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.changed.fire(), PAUSE_MS);
    });
  }

  applications(): Promise<ListedApplication[]> {
    return this.analysis.request(GRAPH_METHODS.applications, {});
  }

  view(application: string): Promise<GraphView | null> {
    return this.analysis.request(GRAPH_METHODS.view, { application });
  }

  detail(params: BeanRef): Promise<BeanDetail | null> {
    return this.analysis.request(GRAPH_METHODS.detail, params);
  }

  source(params: SourceParams): Promise<Location | null> {
    return this.analysis.request(GRAPH_METHODS.source, params);
  }

  beanAt(params: BeanAtParams): Promise<BeanRef | null> {
    return this.analysis.request(GRAPH_METHODS.beanAt, params);
  }

  export(params: ExportParams): Promise<string | null> {
    return this.analysis.request(GRAPH_METHODS.export, params);
  }

  /** For work that no one awaits. A request fails while the server restarts, and the next analysis makes up for it. */
  readonly logFailure = (error: unknown): void => this.analysis.log.error('The bean graph failed:', error);

  dispose(): void {
    clearTimeout(this.timer);
    this.subscription.dispose();
    this.changed.dispose();
  }
}
