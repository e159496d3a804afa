import { createHash } from 'node:crypto';
import { deflateSync } from 'node:zlib';
import type { Snapshot } from '../../analysis/snapshot';
import { describeBean } from '../graph/detail';
import { EMBEDDED } from '../graph/messages';
import { graphPage } from '../graph/page';
import { exportedViews } from '../graph/view';

/** The panel's own bundle. */
export interface PageAssets {
  readonly script: string;
  readonly style: string;
}

/** One file that holds the graph page and its data. */
export function toHtml(snapshot: Snapshot, assets: PageAssets): string {
  const views = exportedViews(snapshot);
  const beans = new Set(views.flatMap((view) => view.nodes.map((node) => node.id)));
  const details = [...beans].flatMap((id) => describeBean(snapshot, id)?.detail ?? []);
  const applications = views.map((view) => view.application);
  const script = assets.script.replace(/<(?=\/script|!--)/gi, '\\x3C');
  return graphPage({
    title: [applications[0]?.name, 'Bean Graph'].filter(Boolean).join(' · '),
    scriptSource: hashSource(script),
    styleSource: hashSource(assets.style),
    head: `<style>${assets.style}</style>`,
    body: [
      dataBlock(EMBEDDED.applications, applications),
      ...views.map((view, position) => dataBlock(EMBEDDED.view(position), view)),
      `<script>${script}</script>`,
      // The details are the bulk of the data, and are not needed for the first drawing.
      dataBlock(EMBEDDED.details, deflateSync(JSON.stringify(details)).toString('base64')),
    ].join('\n'),
  });
}

function dataBlock(id: string, data: unknown): string {
  return `<script type="application/json" id="${id}">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>`;
}

function hashSource(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}
