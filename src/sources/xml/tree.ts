import { Parser } from 'htmlparser2';
import type { Span } from '../../model/place';
import type { Recorder } from '../format';
import { Entities } from './entities';
import { repairTags } from './repair';

const DEEPEST_ELEMENT = 200;

export interface ParsedAttribute extends Span {
  readonly name: string;
  readonly value: string;
  readonly valueStart: number;
}

/** An element with its offsets, and its names as written. */
export interface ParsedElement {
  readonly name: string;
  readonly attributes: ParsedAttribute[];
  readonly children: ParsedElement[];
  readonly start: number;
  text: string;
  tagEnd: number;
  end: number;
}

/** Reports syntax errors to `recorder`, and gives the tree that the author most likely meant. */
export function parseXml(original: string, recorder: Recorder): { root?: ParsedElement; incomplete: boolean } {
  const { text, doctype, brokenTags } = repairTags(original);
  const entities = new Entities(doctype);
  const document = elementAt('', 0);
  const open = [document];
  const current = (): ParsedElement => open.at(-1) ?? document;
  const unclosed: ParsedElement[] = [];
  let inCdata = false;
  const parser: Parser = new Parser(
    {
      onopentagname(name) {
        if (open.length > DEEPEST_ELEMENT) throw new RangeError('Too many nested elements');
        const element = elementAt(name, text.lastIndexOf('<', parser.endIndex));
        current().children.push(element);
        open.push(element);
      },
      onattribute(name, written) {
        const { startIndex: start, endIndex: end } = parser;
        const value = entities.expand(written.replace(/\r\n|[\t\r\n]/g, ' '));
        current().attributes.push({ name, value, start, end, valueStart: end - 1 - written.length });
      },
      onopentag: () => (current().tagEnd = parser.endIndex + 1),
      ontext: (data) => (current().text += inCdata ? data : entities.expand(data)),
      oncdatastart: () => (inCdata = true),
      oncdataend: () => (inCdata = false),
      onclosetag(_, implied) {
        const element = open.pop() ?? document;
        element.end = implied ? element.tagEnd : text.indexOf('>', parser.endIndex) + 1;
        if (!implied || text[element.tagEnd - 2] === '/') return;
        unclosed.push(element);
        if (current() !== document) hoistSiblings(element, current(), original);
        element.end = element.children.at(-1)?.end ?? element.tagEnd;
      },
    },
    { xmlMode: true, decodeEntities: false },
  );
  parser.end(text);
  for (const { start, end } of brokenTags) recorder.report('syntax-error', 'a tag is incomplete', start, end);
  for (const { name, start, tagEnd } of brokenTags.length > 0 ? [] : unclosed) {
    recorder.report('syntax-error', `<${name}> is not closed`, start, tagEnd);
  }
  return { root: document.children[0], incomplete: brokenTags.length + unclosed.length > 0 || entities.skipped };
}

function elementAt(name: string, start: number): ParsedElement {
  return { name, attributes: [], children: [], start, text: '', tagEnd: start, end: start };
}

/** What follows an unclosed element, indented no deeper or of the same name, was meant to stand beside it. */
function hoistSiblings(element: ParsedElement, parent: ParsedElement, text: string): void {
  const columnOf = ({ start }: ParsedElement): number => start - text.lastIndexOf('\n', start);
  const first = element.children.findIndex(
    (child) => columnOf(child) <= columnOf(element) || child.name === element.name,
  );
  if (first >= 0) for (const sibling of element.children.splice(first)) parent.children.push(sibling);
}
