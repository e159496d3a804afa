import type { Snapshot } from '../analysis/snapshot';
import type { Span } from '../model/place';

/** A string that names a bean, as in `@Qualifier("sms")` or `ref="sms"`. It is found in the text, so it may be half typed. */
export interface BeanName {
  /** The name alone, without its quotes. */
  readonly span: Span;
  /** What must follow the name for the code to parse; empty when the string is closed. */
  readonly closing: string;
}

const NAMING_ANNOTATIONS = ['Qualifier', 'Named', 'Resource', 'Autowired', 'Inject', 'Lookup'];

const IN_ANNOTATION = /@(?:[\w$]+\.)*([\w$]+)\s*\(\s*(?:(?:name|value)\s*=\s*|(\{)\s*name\s*:\s*)?(["'`])([^"'`]*)$/;
const IN_ATTRIBUTE = /(?:(?:^|\s)(?:[\w:.-]+-)?ref|<(?:\w+:)?(?:id)?ref\s+(?:bean|local))\s*=\s*(["'])([^"'<>]*)$/;
const REST_OF_NAME = /^[^\s"'`()<>{};]*/;

/** No name is this long; the limit keeps the patterns quick on a generated line. */
const REACH = 300;

export function beanNameAt({ workspace, settings }: Snapshot, path: string, offset: number): BeanName | undefined {
  const file = workspace.file(path);
  if (!file) return undefined;
  const lineStart = offset - file.lines.positionAt(offset).character;
  const before = file.text.slice(Math.max(lineStart, offset - REACH), offset);
  const opening = file.format.kind === 'xml' ? attributeIn(before) : annotationIn(before, settings.decorators);
  if (!opening) return undefined;

  const end = offset + (REST_OF_NAME.exec(file.text.slice(offset, offset + REACH))?.[0].length ?? 0);
  const span = { start: offset - opening.typed.length, end };
  const after = file.text.slice(end, end + REACH).trimStart();
  if (after.startsWith(opening.quote)) return { span, closing: '' };
  const bracketsAreClosed = opening.brackets !== '' && after.startsWith(opening.brackets.charAt(0));
  return { span, closing: opening.quote + (bracketsAreClosed ? '' : opening.brackets) };
}

interface Opening {
  readonly typed: string;
  readonly quote: string;
  /** The closers of the brackets that are open. */
  readonly brackets: string;
}

function annotationIn(before: string, decorators: Readonly<Record<string, string>>): Opening | undefined {
  const [, name = '', brace, quote = '', typed = ''] = IN_ANNOTATION.exec(before) ?? [];
  const namesBean = NAMING_ANNOTATIONS.some((known) => known === name || known === decorators[name]);
  return namesBean ? { typed, quote, brackets: brace ? '})' : ')' } : undefined;
}

function attributeIn(before: string): Opening | undefined {
  const [, quote, typed = ''] = IN_ATTRIBUTE.exec(before) ?? [];
  return quote ? { typed, quote, brackets: '' } : undefined;
}
