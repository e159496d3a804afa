import { EMBEDDED, FORMATS, type HostMessage, type PictureFormat } from '../../src/features/graph/messages';
import type { Application, BeanDetail, GraphView } from '../../src/features/graph/viewData';
import { lazy } from '../../src/model/collections';
import type { Host } from './host';

const READ_AHEAD_MS = 1000;

/** Answers the page from the data blocks of an exported HTML file. */
export function fileHost(): Host {
  const applications = readBlock<Application[]>(EMBEDDED.applications) ?? [];
  const details = lazy(readDetails);
  // Read while the user looks at the first drawing, so that it does not hold up a later one.
  setTimeout(() => void details(), READ_AHEAD_MS);
  let answer: ((message: HostMessage) => void) | undefined;

  function load(application?: string): void {
    const position = applications.findIndex(({ id }) => id === application);
    answer?.({ type: 'graph', applications, view: readBlock<GraphView>(EMBEDDED.view(Math.max(position, 0))) });
  }

  async function describe(bean: string): Promise<void> {
    const detail = (await details()).get(bean);
    if (detail) answer?.({ type: 'detail', detail });
  }

  return {
    isEditor: false,
    post(message) {
      if (message.type === 'load') load(message.application);
      else if (message.type === 'describe') void describe(message.bean);
      else if (message.type === 'savePicture') download(message.format, message.base64);
    },
    listen: (listener) => (answer = listener),
    savedChoices: () => undefined,
    saveChoices: () => undefined,
  };
}

async function readDetails(): Promise<Map<string, BeanDetail>> {
  if (document.readyState === 'loading') {
    await new Promise((resolve) => document.addEventListener('DOMContentLoaded', resolve));
  }
  const binary = atob(readBlock<string>(EMBEDDED.details) ?? '');
  const bytes = new Uint8Array(binary.length).map((_, position) => binary.charCodeAt(position));
  const json = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate'));
  const details = (await new Response(json).json()) as BeanDetail[];
  return new Map(details.map((detail) => [detail.id, detail]));
}

function readBlock<T>(id: string): T | undefined {
  const text = document.getElementById(id)?.textContent;
  return text ? (JSON.parse(text) as T) : undefined;
}

function download(format: PictureFormat, base64: string): void {
  const link = document.createElement('a');
  link.href = `data:application/octet-stream;base64,${base64}`;
  link.download = `beans.${FORMATS[format].extension}`;
  link.click();
}
