import type { Layout, LayoutRequest } from './plan';
import workerSource from './worker?worker';

/** Lays out in a worker, one request at a time. */
export class LayoutClient {
  private readonly worker = new Worker(URL.createObjectURL(new Blob([workerSource], { type: 'text/javascript' })));
  private latest: { readonly key: string; readonly layout: Layout } | undefined;

  /** Most edits leave the request as it was, and get the same layout back at once. */
  async layOut(request: LayoutRequest): Promise<Layout> {
    const key = JSON.stringify([request.plan, request.aspect]);
    if (this.latest?.key !== key) this.latest = { key, layout: await this.ask(request) };
    return this.latest.layout;
  }

  private ask(request: LayoutRequest): Promise<Layout> {
    return new Promise((resolve, reject) => {
      this.worker.onmessage = ({ data }: MessageEvent<Layout>) => resolve(data);
      this.worker.onerror = ({ message }) => reject(new Error(message));
      this.worker.postMessage(request);
    });
  }
}
