import type { ClassType, Type } from '../../../model/types';
import { erasedClass, OBJECT, sameClass } from '../../../workspace/linking/hierarchy';
import { libraryType } from '../../../workspace/linking/java/libraryTypes';
import type { Dialect } from '../dialect';
import { fuzzy, type Fuzzy, MAYBE, NO, YES } from './fuzzy';
import { annotationsOfType, erased } from './typePatterns';

const NUMBERS = ['byte', 'short', 'int', 'long', 'float', 'double'];
const OF_EVERY_ARRAY = /^java\.(io\.Serializable|lang\.Cloneable)$/;
const FINAL_IN_JDK =
  /^java\.(lang\.(String|Integer|Long|Short|Byte|Double|Float|Boolean|Character|Class)|util\.(UUID|Optional)|time\.[A-Z]\w+)$/;

/** Whether a value that is declared with one type is an instance of another at run time. */
export function isInstance(dialect: Dialect, declared: Type, wanted: Type): Fuzzy {
  const [own, target] = [erasedClass(declared), erasedClass(wanted)];
  if (wanted.kind === 'class' && wanted.key === OBJECT.key) return YES;
  if (declared.kind === 'primitive' && wanted.kind === 'primitive') return fuzzy(widens(declared.name, wanted.name));
  if (declared.kind === 'array' && wanted.kind === 'array')
    return isInstance(dialect, erased(declared.element), erased(wanted.element));
  if (own?.key === OBJECT.key) return wanted.kind === 'primitive' ? NO : MAYBE;
  if (!own || !target) return fuzzy(declared.kind === 'array' && OF_EVERY_ARRAY.test(target?.key ?? ''));
  if (declared.kind === 'primitive' || wanted.kind === 'primitive') return fuzzy(own.key === target.key);
  if (dialect.types.isSubtype(own, target)) return YES;
  return mayMeet(dialect, own, target) ? MAYBE : NO;
}

/** Whether the class of a value that is declared with this type carries the annotation. */
export function instanceCarries(dialect: Dialect, declared: Type, annotation: ClassType): Fuzzy {
  if (declared.kind !== 'class') return NO;
  return isFinal(declared) ? fuzzy(carries(annotationsOfType(dialect, declared), annotation)) : MAYBE;
}

export function carries(annotations: readonly { readonly type: ClassType }[], wanted: ClassType): boolean {
  return annotations.some(({ type }) => sameClass(type, wanted));
}

export function isInterface({ declaration, key }: ClassType): boolean | undefined {
  const kind = declaration?.facts.kind ?? libraryType(key)?.kind;
  return kind && kind === 'interface';
}

export function isFinal({ declaration, key }: ClassType): boolean {
  if (!declaration) return FINAL_IN_JDK.test(key);
  const { kind, modifiers } = declaration.facts;
  return kind === 'record' || kind === 'enum' || modifiers.includes('final');
}

/** Whether some class may be of both types. */
function mayMeet({ types }: Dialect, a: ClassType, b: ClassType): boolean {
  if (types.isSubtype(b, a)) return true;
  return !isFinal(a) && !isFinal(b) && (isInterface(a) !== false || isInterface(b) !== false);
}

function widens(from: string, to: string): boolean {
  const rank = from === 'char' ? NUMBERS.indexOf('int') : NUMBERS.indexOf(from);
  return from === to || (rank >= 0 && NUMBERS.indexOf(to) >= rank);
}
