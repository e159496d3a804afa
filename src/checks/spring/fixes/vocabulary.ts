import type { AnnotationFacts } from '../../../model/declarations';
import type { JavaFacts } from '../../../model/jvmFacts';
import type { TextEdit } from '../../../model/place';
import type { Workspace } from '../../../workspace/workspace';
import { JavaImports } from '../../edits/javaImports';
import { quoted } from '../../edits/text';
import { lastPart } from '../../../workspace/linking/java/names';

/** The names that fixes write. */
export const JAVA_NAMES = {
  Autowired: 'org.springframework.beans.factory.annotation.Autowired',
  Qualifier: 'org.springframework.beans.factory.annotation.Qualifier',
  ObjectProvider: 'org.springframework.beans.factory.ObjectProvider',
  Import: 'org.springframework.context.annotation.Import',
  Lazy: 'org.springframework.context.annotation.Lazy',
  Primary: 'org.springframework.context.annotation.Primary',
  ScopedProxyMode: 'org.springframework.context.annotation.ScopedProxyMode',
  Component: 'org.springframework.stereotype.Component',
  Repository: 'org.springframework.stereotype.Repository',
  Service: 'org.springframework.stereotype.Service',
  List: 'java.util.List',
  Optional: 'java.util.Optional',
} as const;

export type Word = keyof typeof JAVA_NAMES;

/** How one file spells Spring's names. Asking for a name also arranges its import. */
export interface Vocabulary {
  /** Undefined where the file has no way to the name. */
  typeName(word: Word): string | undefined;
  annotation(word: Word, args?: string): string | undefined;
  /** For a class that is known by its key. */
  className(key: string): string;
  decoratesParameters(): boolean;
  /** Spring's name for an annotation that is written in the file, or else its own. */
  meaningOf(annotation: AnnotationFacts): string;
  string(value: string): string;
  /** Adds the imports that were arranged, and drops those of names that are no longer used. */
  importEdits(isUnused: (name: string) => boolean): TextEdit[];
}

export function javaVocabulary(workspace: Workspace, file: string, facts: JavaFacts): Vocabulary {
  const imports = new JavaImports(workspace, file, facts);
  return {
    typeName: (word) => imports.nameFor(JAVA_NAMES[word]),
    annotation: (word, args) => `@${imports.nameFor(JAVA_NAMES[word])}${args ? `(${args})` : ''}`,
    className: (key) => imports.nameFor(key),
    decoratesParameters: () => true,
    meaningOf: ({ name }) => lastPart(name),
    string: (value) => quoted(value, '"'),
    importEdits: (isUnused) => imports.edits(isUnused),
  };
}
