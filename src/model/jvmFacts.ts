import type { BuildFacts } from './buildFacts';
import type { ClassFacts } from './declarations';
import type { Anchor } from './place';

export interface JavaImport {
  /** Without the `.*` of a wildcard. */
  readonly name: string;
  readonly isStatic: boolean;
  readonly wildcard: boolean;
  readonly at: Anchor;
}

export interface JavaFacts {
  readonly kind: 'java';
  /** Empty for the default package. */
  readonly packageName: string;
  readonly packageAt?: Anchor;
  readonly imports: readonly JavaImport[];
  readonly classes: readonly ClassFacts[];
}

/** A light scan of a Kotlin or Groovy file: enough to name it as a possible source of a bean. */
export interface KotlinFacts {
  readonly kind: 'kotlin';
  readonly packageName: string;
  /** Names are as written, without type arguments. */
  readonly classes: readonly {
    readonly name: string;
    readonly supertypes: readonly string[];
    readonly annotations: readonly string[];
    readonly nameAt: Anchor;
  }[];
  readonly beanFunctions: readonly { readonly name: string; readonly type?: string; readonly nameAt: Anchor }[];
}

export interface XmlName {
  /** Without its prefix. */
  readonly name: string;
  /** The namespace's URI; empty for none. */
  readonly namespace: string;
}

export interface XmlAttribute extends XmlName {
  readonly value: string;
  /** From the name to the closing quote. */
  readonly at: Anchor;
  /** Between the quotes. */
  readonly valueAt: Anchor;
}

export interface XmlElement extends XmlName {
  readonly attributes: readonly XmlAttribute[];
  readonly children: readonly XmlElement[];
  /** Its own text, trimmed. */
  readonly text: string;
  /** From the start tag to the end tag. */
  readonly at: Anchor;
  /** The start tag. */
  readonly tagAt: Anchor;
}

export interface XmlFacts {
  readonly kind: 'xml';
  readonly root?: XmlElement;
  /** A syntax error or an entity that is not expanded hides a part of the file, so what it lacks proves nothing. */
  readonly incomplete: boolean;
}

export interface PropertyEntry {
  /** YAML is flattened as Spring does it: `a.b[0].c`. */
  readonly key: string;
  readonly value: string;
  /** From the key to the end of the value. */
  readonly at: Anchor;
}

/** A properties or YAML file, `spring.factories`, `lombok.config`, or a list of names, which are then the keys. */
export interface PropertiesFacts {
  readonly kind: 'properties';
  readonly documents: readonly (readonly PropertyEntry[])[];
}

export type JvmFacts = JavaFacts | KotlinFacts | XmlFacts | PropertiesFacts | BuildFacts;
