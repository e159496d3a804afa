import { GAP } from './fuzzy';
import {
  type AnnotationPattern,
  InvalidPointcut,
  type MethodPattern,
  type NamePattern,
  type ParameterPattern,
  type TypePattern,
} from './syntax';
import type { Tokens } from './tokens';

const MODIFIER = /^(public|protected|private|static|final|abstract|synchronized|native|strictfp)$/;
const VARARGS = '...';
/** Such a pattern is valid, but a proxy has no constructor to match. */
const CONSTRUCTOR = { declaring: undefined, name: '<init>' };

/** `annotations modifiers returnType declaringType.name(parameters) throws exceptions` */
export function parseMethodPattern(tokens: Tokens): MethodPattern {
  const annotations = parseAnnotations(tokens);
  const modifiers: MethodPattern['modifiers'][number][] = [];
  while (MODIFIER.test(tokens.peek(tokens.peek() === '!' ? 1 : 0) ?? '')) {
    const isNegated = tokens.accept('!');
    modifiers.push({ name: tokens.word('a modifier'), isNegated });
  }
  const returned = parseTypePattern(tokens);
  const isConstructor = tokens.accept('.new') || (returned.kind === 'name' && /(^|\.)new$/.test(returned.name));
  if (!isConstructor && tokens.peek() === '(' && (tokens.peek(1) === GAP || tokens.peek(1) === ')')) {
    throw new InvalidPointcut('does not parse: execution() needs a return type, a space and then the method');
  }
  const { declaring, name } = isConstructor ? CONSTRUCTOR : parseMethodName(tokens);
  tokens.expect('(');
  const parameters = tokens.list(')', () => (tokens.accept(GAP) ? GAP : parseParameter(tokens)));
  const thrown = tokens.accept('throws') ? tokens.separated(',', () => parseTypePattern(tokens)) : [];
  return {
    annotations,
    modifiers,
    returned: isConstructor ? { kind: 'wildcard' } : returned,
    declaring,
    name,
    parameters,
    thrown,
  };
}

export function parseTypePattern(tokens: Tokens): TypePattern {
  return tokens.logic<TypePattern>(
    () => parseOperand(tokens),
    (logic) => logic,
  );
}

function parseMethodName(tokens: Tokens): Pick<MethodPattern, 'declaring' | 'name'> {
  const type = parseTypePattern(tokens);
  if (tokens.peek()?.startsWith('.')) return { declaring: type, name: tokens.word('a method name').slice(1) };
  if (type.kind !== 'name' || type.withSubtypes) return tokens.fail('a method name');
  const dot = type.name.lastIndexOf('.');
  const name = type.name.slice(dot + 1);
  if (name === '') tokens.fail('a method name');
  if (dot < 0) return { name };
  // In `shop..*(..)` the gap belongs to the type.
  return {
    declaring: {
      ...type,
      name: type.name[dot - 1] === '.' ? `${type.name.slice(0, dot + 1)}*` : type.name.slice(0, dot),
    },
    name,
  };
}

function parseParameter(tokens: Tokens): ParameterPattern {
  const annotations = parseAnnotations(tokens);
  const isOnParameter = annotations.length === 0 || tokens.peek() === '(';
  const type = parseTypePattern(tokens);
  return isOnParameter ? { annotations, type } : { annotations: [], type: { kind: 'annotated', annotations, type } };
}

function parseOperand(tokens: Tokens): TypePattern {
  return tokens.nested((): TypePattern => {
    const annotations = parseAnnotations(tokens);
    if (annotations.length > 0) return { kind: 'annotated', annotations, type: parseOperand(tokens) };
    if (tokens.accept('!')) return { kind: 'not', operand: parseOperand(tokens) };
    if (tokens.accept('?')) {
      const bound = (word: string): TypePattern | undefined => (tokens.accept(word) ? parseOperand(tokens) : undefined);
      return { kind: 'wildcard', upper: bound('extends'), lower: bound('super') };
    }
    if (!tokens.accept('(')) return parseName(tokens);
    const inner = parseTypePattern(tokens);
    tokens.expect(')');
    return inner;
  });
}

function parseName(tokens: Tokens): NamePattern {
  const word = tokens.word('a type');
  const name = word.endsWith(VARARGS) ? word.slice(0, -VARARGS.length) : word;
  if (name.startsWith('.') || name.includes(VARARGS) || name.endsWith(GAP)) {
    throw new InvalidPointcut(`does not parse: "${word}" is no name pattern`);
  }
  const args = tokens.accept('<') ? tokens.list('>', () => parseTypePattern(tokens)) : [];
  const withSubtypes = tokens.accept('+');
  let dimensions = 0;
  for (; tokens.accept('['); dimensions++) tokens.expect(']');
  if (name !== word || tokens.accept(VARARGS)) dimensions++;
  return { kind: 'name', name, withSubtypes, dimensions, args };
}

function parseAnnotations(tokens: Tokens): AnnotationPattern[] {
  const annotations: AnnotationPattern[] = [];
  while (tokens.peek(tokens.peek() === '!' ? 1 : 0) === '@') {
    const isNegated = tokens.accept('!');
    tokens.expect('@');
    const type = tokens.peek() === '(' ? parseOperand(tokens) : parseName(tokens);
    const hasValues = tokens.isAdjacent && tokens.peek(1) !== '*' && tokens.accept('(');
    if (hasValues) tokens.restOfParentheses();
    annotations.push({ isNegated, type, hasValues });
  }
  return annotations;
}
