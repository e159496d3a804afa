import type { Position } from 'vscode-languageserver';
import type { TextFormat } from '../../features/graph/messages';
import type { Application } from '../../features/graph/viewData';

export const GRAPH_METHODS = {
  applications: 'beanlens/graph/applications',
  view: 'beanlens/graph/view',
  detail: 'beanlens/graph/detail',
  source: 'beanlens/graph/source',
  beanAt: 'beanlens/graph/beanAt',
  export: 'beanlens/graph/export',
} as const;

/** Its id is unique among all the folders of the workspace. */
export interface ListedApplication extends Application {
  readonly folder: string;
  /** Changes whenever the folder's wiring is resolved again, and not for an edit that only moves code. */
  readonly revision: number;
}

export interface ApplicationRef {
  readonly application: string;
}

export interface BeanRef extends ApplicationRef {
  readonly bean: string;
}

/** A source number from the bean's detail, or the position of one of its entry points. */
export type SourceParams = BeanRef & ({ readonly source: number } | { readonly entryPoint: number });

export type BeanAtParams = { readonly uri: string; readonly shown?: string } & (
  { readonly bean: string } | { readonly position: Position }
);

export interface ExportParams {
  readonly folder: string;
  readonly format: TextFormat;
}
