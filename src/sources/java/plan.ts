import { inserted, type JavaSource, type Piece } from './excerpt';
import type { Member, Outline, TypeOutline } from './outline';
import { headAsksForBody, keepsEveryBody, mentionsWiring } from './relevance';

export interface JavaFile extends JavaSource {
  readonly outline: Outline;
  readonly staticImports: ReadonlySet<string>;
  /** It names an annotation library that injects, so what its constructors read may matter. */
  readonly mayBeInjected: boolean;
  readonly isInert: (annotation: string) => boolean;
}

/** A member as the parser is to see it. */
export interface Plan {
  readonly member: Member;
  readonly pieces: readonly Piece[];
  readonly withBody: boolean;
}

/** Stands in for an initializer that is not worth parsing; it reads as an opaque expression. */
const OPAQUE_VALUE = 'new Object[0]';
const LONGEST_PLAIN_INITIALIZER = 500;
/** A value with a call, a creation or a lambda in it is no constant. */
const RUNS_CODE = /[\w>]\s*\(|->/;

/** Tells the members of one class whose body or initializer can bear on wiring. */
export function bodyTestFor(file: JavaFile, whole: Member, type: TypeOutline): (member: Member) => boolean {
  const { text, code, outline, isInert, mayBeInjected } = file;
  const name = text.slice(type.name.start, type.name.end);
  const classCode = code.slice(whole.start, whole.end);
  const wantsAll = keepsEveryBody(code.slice(type.name.end, type.headerEnd), classCode);
  const mayWire = mentionsWiring(classCode);
  return (member) => {
    const { start, end, open, equals } = member;
    if (equals !== undefined) {
      const value = code.slice(equals, end);
      const isShort = value.length <= LONGEST_PLAIN_INITIALIZER && mayBeInjected;
      // Only the parser can tell whether an initializer has run on into the members below it.
      const mayRunOn = (): boolean => [...outline.restartsIn(member)].some((line) => !'})'.includes(code.charAt(line)));
      return isShort || !RUNS_CODE.test(value) || (mayWire && mentionsWiring(value)) || mayRunOn();
    }
    if (open === undefined) return false;
    const head = code.slice(start, open);
    if (wantsAll || (mayBeInjected && isConstructorOf(name, head)) || headAsksForBody(head, isInert)) return true;
    return mayWire && mentionsWiring(code.slice(start, end));
  };
}

export function planFor(member: Member, withBody: boolean): Plan {
  const { start, end, open, equals } = member;
  const cut = open ?? equals;
  if (withBody || cut === undefined) return { member, pieces: [member], withBody };
  const rest =
    open === undefined
      ? [{ start: cut + 1, end: end - 1, standIn: OPAQUE_VALUE }, inserted(';', end)]
      : [inserted('}', end)];
  return { member, pieces: [{ start, end: cut + 1 }, ...rest], withBody };
}

function isConstructorOf(name: string, head: string): boolean {
  for (let at = head.indexOf(name); at >= 0; at = head.indexOf(name, at + 1)) {
    if (!/[\w$@.]/.test(head.charAt(at - 1)) && /^\s*(?:\(|$)/.test(head.slice(at + name.length))) return true;
  }
  return false;
}
