import type { HostMessage, PageMessage } from '../../src/features/graph/messages';
import type { Choices } from '../state';
import type { Host } from './host';

interface WebviewApi {
  postMessage(message: PageMessage): void;
  getState(): Partial<Choices> | undefined;
  setState(state: Choices): void;
}

declare const acquireVsCodeApi: (() => WebviewApi) | undefined;

export function editorHost(): Host | undefined {
  if (typeof acquireVsCodeApi === 'undefined') return undefined;
  const api = acquireVsCodeApi();
  return {
    isEditor: true,
    post: (message) => api.postMessage(message),
    listen: (listener) =>
      window.addEventListener('message', (event: MessageEvent<HostMessage>) => {
        if (event.origin === window.origin) listener(event.data);
      }),
    savedChoices: () => api.getState(),
    saveChoices: (choices) => api.setState(choices),
  };
}
