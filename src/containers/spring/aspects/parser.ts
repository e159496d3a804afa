import { GAP } from './fuzzy';
import { parseMethodPattern, parseTypePattern } from './patternParser';
import { InvalidPointcut, type PointcutSyntax, type TypePattern } from './syntax';
import { Tokens } from './tokens';

/** These need AspectJ's weaver. */
const UNSUPPORTED =
  /^(call|get|set|handler|cflow|cflowbelow|if|@?withincode|(pre|static)?initialization|adviceexecution|@this)$/;

/**
 * AspectJ stops at the first token that cannot continue the pointcut, and what follows is `ignored`.
 * Throws `InvalidPointcut` or `UnreadablePointcut`.
 */
export function parsePointcut(text: string): { syntax: PointcutSyntax; ignored: string } {
  const tokens = new Tokens(text);
  return { syntax: parseLogic(tokens), ignored: tokens.rest() };
}

function parseLogic(tokens: Tokens): PointcutSyntax {
  return tokens.logic<PointcutSyntax>(
    () => parseOperand(tokens),
    (logic) => logic,
  );
}

function parseOperand(tokens: Tokens): PointcutSyntax {
  return tokens.nested((): PointcutSyntax => {
    if (tokens.accept('!')) return { kind: 'not', operand: parseOperand(tokens) };
    if (tokens.accept('(')) return closed(tokens, parseLogic(tokens));
    const name = (tokens.accept('@') ? '@' : '') + tokens.word('a designator such as execution()');
    if (UNSUPPORTED.test(name)) throw new InvalidPointcut(`uses ${name}(), which Spring AOP does not support`);
    tokens.expect('(');
    return parseDesignator(tokens, name);
  });
}

function parseDesignator(tokens: Tokens, kind: string): PointcutSyntax {
  const items = (): (TypePattern | typeof GAP)[] =>
    tokens.list(')', () => (tokens.accept(GAP) ? GAP : parseTypePattern(tokens)));
  switch (kind) {
    case 'execution':
      return closed(tokens, { kind, method: parseMethodPattern(tokens) });
    case 'within':
    case 'this':
    case 'target':
      return closed(tokens, { kind, type: parseTypePattern(tokens) });
    case 'args':
    case '@args':
      return { kind, items: items() };
    case '@annotation':
    case '@within':
    case '@target':
      return closed(tokens, { kind, name: tokens.word('an annotation type') });
    case 'bean':
      return { kind, glob: tokens.restOfParentheses() };
    default:
      if (/[@*]/.test(kind)) throw new InvalidPointcut(`does not parse: ${kind}() is no designator`);
      tokens.restOfParentheses();
      return { kind: 'reference', name: kind };
  }
}

function closed(tokens: Tokens, pointcut: PointcutSyntax): PointcutSyntax {
  tokens.expect(')');
  return pointcut;
}
