import { dottedName, type Expression, type ObjectProperty } from '../../../model/code';
import type { Anchor } from '../../../model/place';
import type { Constant } from '../linker';
import { classTypeOf, namespaceOf } from './linkTypes';
import type { Names, NameTarget } from './names';

interface Site {
  readonly file: string;
  readonly namespace: string;
  /** Set once a name has been followed: every part of the result is then anchored at that name. */
  readonly at?: Anchor;
  /** How many names may still be followed, which ends a cycle. */
  readonly budget: { names: number };
}

const MOST_NAMES = 200;

export function constantOf(expression: Expression, file: string, namespace: string, names: Names): Constant {
  return evaluate(expression, { file, namespace, budget: { names: MOST_NAMES } }, names);
}

function evaluate(expression: Expression, site: Site, names: Names): Constant {
  const at = site.at ?? expression.at;
  const inner = (part: Expression): Constant => evaluate(part, site, names);
  switch (expression.kind) {
    case 'literal':
      return { kind: 'literal', value: expression.value, at };
    case 'name':
    case 'member': {
      const name = dottedName(expression);
      if (!name || site.budget.names-- <= 0) break;
      return valueOf(names.resolve(name, site.file, 'value', site.namespace), name, { ...site, at }, names);
    }
    case 'array': {
      const items = expression.items.flatMap((item) => {
        const spread = item.kind === 'spread' ? inner(item.value) : undefined;
        return spread?.kind === 'array' ? spread.items : [inner(item)];
      });
      return { kind: 'array', items, at };
    }
    case 'object':
      return {
        kind: 'object',
        properties: new Map(expression.properties.flatMap((part) => entriesOf(part, inner))),
        at,
      };
    case 'function': {
      const [only] = expression.body;
      const result = only?.kind === 'return' && only.value ? inner(only.value) : undefined;
      if (result?.kind === 'class') return { ...result, at };
      break;
    }
    case 'call':
      if (dottedName(expression.callee) === 'Object.freeze' && expression.args[0]) return inner(expression.args[0]);
      break;
    case 'unary': {
      const operand = inner(expression.operand);
      if (expression.operator !== '-' || operand.kind !== 'literal') break;
      return { kind: 'literal', value: -Number(operand.value), at };
    }
    case 'binary':
      return combine(expression.operator, inner(expression.left), inner(expression.right), at);
  }
  return { kind: 'unknown', at };
}

function entriesOf({ key, value }: ObjectProperty, inner: (part: Expression) => Constant): [string, Constant][] {
  const constant = inner(value);
  if (!key) return constant.kind === 'object' ? [...constant.properties] : [];
  const name = inner(key);
  return name.kind === 'literal' ? [[String(name.value), constant]] : [];
}

function combine(operator: string, left: Constant, right: Constant, at: Anchor): Constant {
  if (left.kind !== 'literal' || right.kind !== 'literal') return { kind: 'unknown', at };
  if (typeof left.value === 'number' && typeof right.value === 'number') {
    const value = { '+': left.value + right.value, '-': left.value - right.value, '*': left.value * right.value }[
      operator
    ];
    return value === undefined ? { kind: 'unknown', at } : { kind: 'literal', value, at };
  }
  return operator === '+' ? { kind: 'literal', value: `${left.value}${right.value}`, at } : { kind: 'unknown', at };
}

function valueOf(target: NameTarget, written: string, site: Site & { at: Anchor }, names: Names): Constant {
  const { at } = site;
  if (target.kind === 'module' || target.kind === 'unresolved') return { kind: 'unknown', at };
  if (target.kind !== 'declared') {
    const owner = namespaceOf(target.name);
    if (owner) return { kind: 'symbol', owner, name: target.name.slice(owner.length + 1), at };
    // By convention a name in capitals is a constant, and no class.
    if (!/^[A-Z].*[a-z]|^default$/.test(target.name)) return { kind: 'unknown', at };
    return { kind: 'class', type: classTypeOf(target, written, [], names), at };
  }

  const scope = names.scopeOf(target.file);
  const declaration = scope?.types.get(target.name);
  const initializer = scope?.variables.get(target.name);
  if (declaration && (declaration.facts.kind === 'class' || !initializer)) {
    return { kind: 'class', type: classTypeOf(target, written, [], names), at };
  }
  const owner = namespaceOf(target.name);
  const member = target.name.slice(owner ? owner.length + 1 : 0);
  const field = scope?.types
    .get(owner)
    ?.facts.fields.find(({ name, modifiers }) => name === member && modifiers.includes('static'));
  const value = initializer ?? field?.initializer;
  if (value) return evaluate(value, { ...site, file: target.file, namespace: owner }, names);
  if (!owner) return { kind: 'unknown', at };
  const holder = valueOf({ ...target, name: owner }, namespaceOf(written), site, names);
  if (holder.kind === 'class' && member === 'name') return { kind: 'literal', value: owner.split('.').at(-1), at };
  return (holder.kind === 'object' ? holder.properties.get(member) : undefined) ?? { kind: 'unknown', at };
}
