import type { ClassType, Declaration, Type } from './types';

export function typeOf(declaration: Declaration): ClassType {
  return { kind: 'class', key: declaration.key, simpleName: declaration.facts.name, args: [], declaration };
}

export function libraryClass(key: string, args: readonly Type[] = []): ClassType {
  return { kind: 'class', key, simpleName: key.slice(Math.max(key.lastIndexOf('.'), key.lastIndexOf('#')) + 1), args };
}

/** As a reader would write it: `List<Notifier>`. */
export function shortText(type: Type): string {
  return type.kind === 'class' && type.args.length === 0
    ? type.simpleName
    : write(type, ({ simpleName }) => simpleName);
}

/** Equal for equal types. */
export function fullText(type: Type): string {
  return write(type, ({ key }) => key);
}

/** Qualified in Java, plain in TypeScript, without type arguments. */
export function className(type: Type): string {
  if (type.kind !== 'class') return shortText(type);
  return /[#?]/.test(type.key) ? type.simpleName : type.key;
}

function write(type: Type, nameOf: (type: ClassType) => string): string {
  const all = (types: readonly Type[], separator: string): string => types.map((t) => write(t, nameOf)).join(separator);
  switch (type.kind) {
    case 'class':
      return type.args.length > 0 ? `${nameOf(type)}<${all(type.args, ', ')}>` : nameOf(type);
    case 'array':
      return `${write(type.element, nameOf)}[]`;
    case 'wildcard':
      if (type.upper) return `? extends ${write(type.upper, nameOf)}`;
      return type.lower ? `? super ${write(type.lower, nameOf)}` : '?';
    case 'union':
      return all(type.members, ' | ');
    case 'intersection':
      return all(type.members, ' & ');
    case 'other':
      return type.text;
    default:
      return type.name;
  }
}
