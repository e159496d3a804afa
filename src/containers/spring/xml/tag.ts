import type { XmlAttribute, XmlElement } from '../../../model/jvmFacts';
import type { Place } from '../../../model/place';
import type { Workspace } from '../../../workspace/workspace';

/** An attribute's value or an element's text, with where it is written. */
export interface Written {
  readonly text: string;
  readonly place: Place;
}

const SPRING_SCHEMA = /^https?:\/\/(?:www\.springframework\.org|mybatis\.org)\/schema\/(?:data\/)?([\w/-]+)$/;

/** An element of an XML file. */
export class XmlTag {
  constructor(
    readonly file: string,
    readonly element: XmlElement,
  ) {}

  static rootOf(workspace: Workspace, file: string): XmlTag | undefined {
    const root = workspace.facts(file, 'xml')?.root;
    return root && new XmlTag(file, root);
  }

  get name(): string {
    return this.element.name;
  }

  /** `beans`, `context`, `jpa` and so on for Spring's own namespaces; the URI for others. */
  get schema(): string {
    return schemaOf(this.element.namespace) || 'beans';
  }

  get place(): Place {
    return this.placeAt(this.element.tagAt);
  }

  get extent(): Place {
    return this.placeAt(this.element.at);
  }

  placeAt(anchor: number): Place {
    return { file: this.file, anchor };
  }

  /** Whether it is this element of the `beans` schema. */
  is(name: string): boolean {
    return this.name === name && this.schema === 'beans';
  }

  attribute(name: string): XmlAttribute | undefined {
    return this.element.attributes.find((each) => each.name === name && each.namespace === '');
  }

  /** Undefined for an attribute that is absent or empty. */
  get(name: string): string | undefined {
    return this.attribute(name)?.value.trim() || undefined;
  }

  /** The first of these attributes that has a value. */
  written(...names: string[]): Written | undefined {
    const attribute = names.map((name) => this.attribute(name)).find((each) => each?.value.trim());
    return attribute && { text: attribute.value.trim(), place: this.placeAt(attribute.valueAt) };
  }

  children(name?: string): XmlTag[] {
    return this.element.children
      .filter((child) => name === undefined || child.name === name)
      .map((child) => new XmlTag(this.file, child));
  }

  /** All the elements within it, each before its own; `enters` keeps the walk out of some. */
  descendants(enters: (tag: XmlTag) => boolean = () => true): XmlTag[] {
    return this.children().flatMap((child) => (enters(child) ? [child, ...child.descendants(enters)] : [child]));
  }

  childText(name: string): string | undefined {
    return this.children(name)[0]?.element.text;
  }
}

export function schemaOf(namespace: string): string {
  return SPRING_SCHEMA.exec(namespace)?.[1] ?? namespace;
}

/** Spring separates names and locations by commas, semicolons or white space. */
export function splitNames(text = ''): string[] {
  return text.split(/[,;\s]+/).filter(Boolean);
}
