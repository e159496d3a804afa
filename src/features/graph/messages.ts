import type { Application, BeanDetail, GraphView } from './viewData';

export const TEXT_FORMATS = ['html', 'mermaid', 'dot', 'json'] as const;
export type TextFormat = (typeof TEXT_FORMATS)[number];
export type PictureFormat = 'svg' | 'png';

export const FORMATS: Record<TextFormat | PictureFormat, { readonly title: string; readonly extension: string }> = {
  svg: { title: 'SVG picture', extension: 'svg' },
  png: { title: 'PNG picture', extension: 'png' },
  html: { title: 'Interactive HTML', extension: 'html' },
  mermaid: { title: 'Mermaid', extension: 'mmd' },
  dot: { title: 'Graphviz DOT', extension: 'dot' },
  json: { title: 'JSON', extension: 'json' },
};

export interface Reveal {
  readonly bean: string;
  readonly entryPoint?: string;
  /** Asked for by the user, or only following the cursor, which changes the view as little as it can. */
  readonly how: 'show' | 'follow';
}

export type HostMessage =
  | { readonly type: 'graph'; readonly applications: readonly Application[]; readonly view?: GraphView }
  | { readonly type: 'detail'; readonly detail: BeanDetail }
  | { readonly type: 'fixes'; readonly problem: string; readonly titles: readonly string[] }
  | ({ readonly type: 'reveal' } & Reveal);

export type PageMessage =
  /** Sent first, and whenever another application is picked. */
  | { readonly type: 'load'; readonly application?: string }
  | { readonly type: 'describe'; readonly bean: string }
  | { readonly type: 'open'; readonly bean: string; readonly source: number; readonly takeFocus: boolean }
  | { readonly type: 'findFixes'; readonly problem: string }
  | { readonly type: 'applyFix'; readonly problem: string; readonly title: string }
  /** No list leaves the choice to the project's own configuration. */
  | { readonly type: 'setProfiles'; readonly profiles?: readonly string[] }
  | { readonly type: 'follow'; readonly enabled: boolean }
  | { readonly type: 'export'; readonly format: TextFormat }
  | { readonly type: 'savePicture'; readonly format: PictureFormat; readonly base64: string };

type Test = (value: unknown) => boolean;

const isText: Test = (value) => typeof value === 'string';
const isFlag: Test = (value) => typeof value === 'boolean';
const oneOf =
  (...allowed: unknown[]): Test =>
  (value) =>
    allowed.includes(value);
const optional =
  (test: Test): Test =>
  (value) =>
    value === undefined || test(value);

const FIELDS: { [Message in PageMessage as Message['type']]: Record<Exclude<keyof Message, 'type'>, Test> } = {
  load: { application: optional(isText) },
  describe: { bean: isText },
  open: { bean: isText, source: Number.isInteger, takeFocus: isFlag },
  findFixes: { problem: isText },
  applyFix: { problem: isText, title: isText },
  setProfiles: { profiles: optional((value) => Array.isArray(value) && value.every(isText)) },
  follow: { enabled: isFlag },
  export: { format: oneOf(...TEXT_FORMATS) },
  savePicture: { format: oneOf('svg', 'png'), base64: isText },
};

export function isPageMessage(value: unknown): value is PageMessage {
  if (typeof value !== 'object' || value === null) return false;
  const message = value as Record<string, unknown>;
  const fields = Object.entries(FIELDS).find(([type]) => type === message.type)?.[1];
  return fields !== undefined && Object.entries(fields).every(([name, test]) => test(message[name]));
}

/** The ids of the JSON blocks in an exported HTML file, which stand in for the editor. */
export const EMBEDDED = {
  applications: 'applications',
  view: (position: number): string => `view-${position}`,
  /** One string: the JSON of all details, deflated and in Base64. */
  details: 'details',
};
