import { join } from 'node:path';
import type { Location } from 'vscode-languageserver';
import type { Snapshot } from '../../analysis/snapshot';
import { toDot } from '../../features/exports/dot';
import { toHtml } from '../../features/exports/html';
import { graphToJson } from '../../features/exports/json';
import { toMermaid } from '../../features/exports/mermaid';
import { beanAt } from '../../features/graph/beanAt';
import { describeBean } from '../../features/graph/detail';
import type { TextFormat } from '../../features/graph/messages';
import { applicationsOf, viewOf } from '../../features/graph/view';
import type { BeanDetail, GraphView } from '../../features/graph/viewData';
import { memoize } from '../../model/collections';
import type { BeanGraph } from '../../model/graph';
import { indexOf } from '../../model/graphIndex';
import { guarded, type ServerContext } from '../context';
import type { Folder } from '../folder';
import { sourceOf } from '../source';
import { readPageAssets } from './pageAssets';
import {
  type ApplicationRef,
  type BeanAtParams,
  type BeanRef,
  type ExportParams,
  GRAPH_METHODS,
  type ListedApplication,
  type SourceParams,
} from './protocol';

let revisions = 0;
const revisionOf = memoize<BeanGraph, number>(() => ++revisions);

export function registerGraphRequests(context: ServerContext): void {
  const { connection, folders } = context;
  const writers: Record<TextFormat, (snapshot: Snapshot) => string> = {
    html: (snapshot) => toHtml(snapshot, readPageAssets(join(context.launch.packageFolder, 'dist'))),
    mermaid: toMermaid,
    dot: toDot,
    json: graphToJson,
  };

  async function applications(): Promise<ListedApplication[]> {
    const listed = folders.all().map(async (folder) => {
      const snapshot = await folder.snapshot();
      return applicationsOf(snapshot).map((application) => ({
        ...application,
        id: applicationId(folder, application.id),
        name: folders.all().length > 1 ? `${application.name} (${folder.name})` : application.name,
        folder: folder.uri,
        revision: revisionOf(snapshot.graph),
      }));
    });
    return (await Promise.all(listed)).flat().sort((a, b) => Number(a.isTest) - Number(b.isTest));
  }

  async function open({ application }: ApplicationRef): Promise<{ folder: Folder; snapshot: Snapshot } | undefined> {
    const folder = folders.all().find((candidate) => containerId(candidate, application) !== undefined);
    return folder && { folder, snapshot: await folder.snapshot() };
  }

  async function view(params: ApplicationRef): Promise<GraphView | undefined> {
    const opened = await open(params);
    const found = opened && viewOf(opened.snapshot, containerId(opened.folder, params.application) ?? '');
    return found && { ...found, application: { ...found.application, id: params.application } };
  }

  async function detail(params: BeanRef): Promise<BeanDetail | undefined> {
    const opened = await open(params);
    return opened && describeBean(opened.snapshot, params.bean)?.detail;
  }

  async function source(params: SourceParams): Promise<Location | undefined> {
    const opened = await open(params);
    if (!opened) return undefined;
    const { folder, snapshot } = opened;
    const place =
      'source' in params
        ? describeBean(snapshot, params.bean)?.places[params.source]
        : indexOf(snapshot.graph).bean(params.bean)?.entryPoints[params.entryPoint]?.place;
    return place && folder.locationOf(snapshot, place);
  }

  async function findBean(params: BeanAtParams): Promise<BeanRef | undefined> {
    const document = await sourceOf(context, params);
    if (!document) return undefined;
    const { folder, snapshot, file } = document;
    const shown = containerId(folder, params.shown ?? '');
    const bean =
      'bean' in params ? params.bean : beanAt(snapshot, file.path, file.lines.offsetAt(params.position), shown)?.id;
    const container = indexOf(snapshot.graph).containerOf(bean ?? '');
    return container && bean ? { application: applicationId(folder, container.id), bean } : undefined;
  }

  async function exportText({ folder, format }: ExportParams): Promise<string | undefined> {
    const snapshot = await folders.get(folder)?.snapshot();
    return snapshot && writers[format](snapshot);
  }

  connection.onRequest(GRAPH_METHODS.applications, guarded(context, 'Listing applications', [], applications));
  connection.onRequest(GRAPH_METHODS.view, guarded(context, 'Building the graph', undefined, view));
  connection.onRequest(GRAPH_METHODS.detail, guarded(context, 'Describing a bean', undefined, detail));
  connection.onRequest(GRAPH_METHODS.source, guarded(context, 'Finding a source', undefined, source));
  connection.onRequest(GRAPH_METHODS.beanAt, guarded(context, 'Finding a bean', undefined, findBean));
  connection.onRequest(GRAPH_METHODS.export, guarded(context, 'Exporting the graph', undefined, exportText));
}

/** Two folders may hold containers of one id. A line break cannot be part of a folder's address. */
function applicationId(folder: Folder, container: string): string {
  return `${folder.uri}\n${container}`;
}

function containerId(folder: Folder, application: string): string | undefined {
  const prefix = applicationId(folder, '');
  return application.startsWith(prefix) ? application.slice(prefix.length) : undefined;
}
