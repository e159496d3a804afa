import type { XmlAttribute, XmlElement } from '../../../model/jvmFacts';
import type { Place, TextEdit } from '../../../model/place';
import type { Workspace } from '../../../workspace/workspace';
import {
  indentAt,
  indentUnitOf,
  insertAt,
  insertLineBefore,
  lineEndOf,
  remove,
  replace,
  startsLine,
  textOf,
} from '../../edits/text';

const AOP_NAMESPACE = 'http://www.springframework.org/schema/aop';
const AOP_SCHEMA = 'https://www.springframework.org/schema/aop/spring-aop.xsd';

/** Edits to one element of an XML file. */
export class Tag {
  private readonly text: string;

  private constructor(
    private readonly workspace: Workspace,
    private readonly file: string,
    readonly element: XmlElement,
    private readonly root: XmlElement,
  ) {
    this.text = textOf(workspace, file);
  }

  /** The innermost element around a place; undefined outside XML. */
  static at(workspace: Workspace, place: Place): Tag | undefined {
    const root = workspace.facts(place.file, 'xml')?.root;
    const offset = workspace.spanOf(place).start;
    const holdsPlace = ({ at }: XmlElement): boolean => {
      const { start, end } = workspace.spanOf({ file: place.file, anchor: at });
      return start <= offset && offset < end;
    };
    let element = root;
    for (let inner = root; inner; inner = inner.children.find(holdsPlace)) element = inner;
    return root && element && new Tag(workspace, place.file, element, root);
  }

  attribute(name: string): XmlAttribute | undefined {
    return this.element.attributes.find((attribute) => attribute.name === name && attribute.namespace === '');
  }

  setAttribute(name: string, value: string): TextEdit {
    const existing = this.attribute(name);
    if (existing) return this.setValue(existing, value);
    const last = this.element.attributes.at(-1);
    const tag = this.workspace.spanOf(this.placeOf(this.element.tagAt));
    if (!last)
      return insertAt(this.file, tag.start + this.prefixed(this.element.name).length + 1, ` ${this.pair(name, value)}`);
    const { start, end } = this.workspace.spanOf(this.placeOf(last.at));
    const gap = startsLine(this.text, start) ? lineEndOf(this.text) + indentAt(this.text, start) : ' ';
    return insertAt(this.file, end, gap + this.pair(name, value));
  }

  setValue({ valueAt }: XmlAttribute, value: string): TextEdit {
    return replace(this.workspace, this.placeOf(valueAt), escaped(value));
  }

  removeAttribute({ at }: XmlAttribute): TextEdit {
    const { start, end } = this.workspace.spanOf(this.placeOf(at));
    if (/^\s/.test(this.text.charAt(end))) return remove(this.workspace, this.file, { start, end });
    return { file: this.file, start: this.text.slice(0, start).trimEnd().length, end, text: '' };
  }

  addReference(element: 'property' | 'constructor-arg', name: string, ref: string): TextEdit {
    return this.append(`<${this.prefixed(element)} ${this.pair('name', name)} ${this.pair('ref', ref)}/>`);
  }

  /** Puts a definition ahead of this one. */
  addBean(id: string, className: string): TextEdit {
    const { start } = this.workspace.spanOf(this.placeOf(this.element.at));
    const bean = `<${this.prefixed('bean')} ${this.pair('id', id)} ${this.pair('class', className)}/>`;
    return insertLineBefore(this.workspace, this.file, start, bean);
  }

  /** Nothing in a file of the DTD form, which knows no namespaces. */
  addScopedProxy(): TextEdit[] {
    if (this.root.namespace === '') return [];
    const root = new Tag(this.workspace, this.file, this.root, this.root);
    const rootTag = this.workspace.textAt(this.placeOf(this.root.tagAt));
    const prefix = /xmlns:([\w.-]+)\s*=\s*["'][^"']*\/schema\/aop["']/.exec(rootTag)?.[1];
    const edits = [this.append(`<${prefix ?? 'aop'}:scoped-proxy/>`)];
    if (prefix) return edits;

    const locations = this.root.attributes.find(({ name }) => name === 'schemaLocation');
    if (locations) {
      const { start, end } = this.workspace.spanOf(this.placeOf(locations.valueAt));
      const last = start + this.text.slice(start, end).trimEnd().length;
      const gap = /[\r\n]/.test(this.text.slice(start, last)) ? lineEndOf(this.text) + indentAt(this.text, last) : ' ';
      edits.push(insertAt(this.file, last, `${gap}${AOP_NAMESPACE} ${AOP_SCHEMA}`));
    }
    return [...edits, root.setAttribute('xmlns:aop', AOP_NAMESPACE)];
  }

  private append(child: string): TextEdit {
    const { start, end } = this.workspace.spanOf(this.placeOf(this.element.at));
    const written = this.text.slice(start, end);
    const outer = lineEndOf(this.text) + indentAt(this.text, start);
    const sibling = this.element.children.at(-1);
    const siblingStart = sibling && this.workspace.spanOf(this.placeOf(sibling.at)).start;
    const inner =
      siblingStart && startsLine(this.text, siblingStart)
        ? lineEndOf(this.text) + indentAt(this.text, siblingStart)
        : outer + (indentAt(this.text, start) || indentUnitOf(this.text));
    const closing = written.endsWith('/>') ? written.length - 2 : written.lastIndexOf('</');
    const offset = start + written.slice(0, closing).trimEnd().length;
    if (!written.endsWith('/>'))
      return insertAt(this.file, offset, startsLine(this.text, start + closing) ? inner + child : child);
    return {
      file: this.file,
      start: offset,
      end,
      text: `>${inner}${child}${outer}</${this.prefixed(this.element.name)}>`,
    };
  }

  /** With the prefix of this element's own name, if it has one. */
  private prefixed(name: string): string {
    return (/^<([\w.-]+:)/.exec(this.workspace.textAt(this.placeOf(this.element.tagAt)))?.[1] ?? '') + name;
  }

  private pair(name: string, value: string): string {
    const quote = /["']/.exec(this.workspace.textAt(this.placeOf(this.element.tagAt)))?.[0] ?? '"';
    return `${name}=${quote}${escaped(value)}${quote}`;
  }

  private placeOf(anchor: number): Place {
    return { file: this.file, anchor };
  }
}

function escaped(value: string): string {
  return value.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;').replaceAll("'", '&apos;');
}
