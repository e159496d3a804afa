import { EMBEDDED, FORMATS, type HostMessage, type PictureFormat } from '../../src/features/graph/messages';
import type { Application, BeanDetail, GraphView } from '../../src/features/graph/viewData';
import { lazy } from '../../src/model/collections';
import type { Host } from './host';

/** Answers the page from the data blocks of an exported HTML file. */
export function fileHost(): Host {
  const applications = readBlock<Application[]>(EMBEDDED.applications) ?? [];
  const details = lazy(async () => {
    if (document.readyState === 'loading') {
      await new Promise((resolve) => document.addEventListener('DOMContentLoaded', resolve));
    }
    return new Map(readBlock<BeanDetail[]>(EMBEDDED.details)?.map((detail) => [detail.id, detail]));
  });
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
      // Reading the details for the first time takes long enough to hold up the drawing.
      else if (message.type === 'describe') setTimeout(() => void describe(message.bean));
      else if (message.type === 'savePicture') download(message.format, message.base64);
    },
    listen: (listener) => (answer = listener),
    savedChoices: () => undefined,
    saveChoices: () => undefined,
  };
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
