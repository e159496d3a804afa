import type { Expression } from '../../../model/code';
import type { TypeRef, VariableFacts } from '../../../model/declarations';
import type { Anchor } from '../../../model/place';
import type { ClassType, Declaration, Type } from '../../../model/types';
import { typeOf } from '../../../model/typeText';
import { Memo } from '../../memory/memos';
import type { Workspace } from '../../workspace';
import type { Constant, NameScope } from '../linker';
import { libraryConstant } from './libraryConstants';
import { lastPart, type TypeNames } from './names';
import { dottedName } from '../../../model/code';

type Value = string | number | boolean | null | undefined;

/** How many constants may be defined one in terms of the next. */
const LONGEST_CHAIN = 200;
const LONGEST_STRING = 65_535;

const ARITHMETIC: Readonly<Record<string, (a: number, b: number) => number>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (Number.isInteger(a) && Number.isInteger(b) ? Math.trunc(a / b) : a / b),
  '%': (a, b) => a % b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '|': (a, b) => a | b,
  '&': (a, b) => a & b,
};

/** Evaluates Java's constant expressions. Every anchor in a result belongs to the file that asked. */
export class Constants {
  private readonly fieldValues = new Memo<VariableFacts, Constant>();
  private depth = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly names: TypeNames,
    private readonly resolveType: (type: TypeRef, scope: NameScope) => Type,
  ) {}

  evaluate(expression: Expression, scope: NameScope): Constant {
    const { at } = expression;
    const valueOf = (part: Expression): Value => {
      const constant = this.evaluate(part, scope);
      return constant.kind === 'literal' ? constant.value : undefined;
    };
    switch (expression.kind) {
      case 'literal':
      case 'annotation':
        return expression;
      case 'class-literal':
        return { kind: 'class', type: this.resolveType(expression.type, scope), at };
      case 'array':
        return { kind: 'array', items: expression.items.map((item) => this.evaluate(item, scope)), at };
      case 'name':
        return movedTo(at, this.named(expression.name, scope.declaration));
      case 'member': {
        const owner = dottedName(expression.object);
        return movedTo(at, owner ? this.memberOf(owner, expression.name, scope.declaration) : undefined);
      }
      case 'binary':
        return literal(binary(expression.operator, valueOf(expression.left), valueOf(expression.right)), at);
      case 'unary':
        return literal(unary(expression.operator, valueOf(expression.operand)), at);
      case 'ternary': {
        const test = valueOf(expression.test);
        if (typeof test !== 'boolean') return { kind: 'unknown', at };
        return movedTo(at, this.evaluate(test ? expression.then : expression.otherwise, scope));
      }
      default:
        return { kind: 'unknown', at };
    }
  }

  private named(name: string, within: Declaration): Constant | undefined {
    for (let scope: Declaration | undefined = within; scope; scope = scope.outer) {
      const found = this.fieldOf(typeOf(scope), name);
      if (found) return found;
    }
    const { single, wildcards } = this.names.importsIn(within.file);
    const ownerNamed = (owner: string): ClassType => this.names.byQualifiedName(owner, within.file);
    const imported = single.get(name);
    if (imported?.isStatic) return this.fieldOrSymbol(ownerNamed(imported.name.slice(0, -name.length - 1)), name);
    const owners = wildcards.filter((each) => each.isStatic).map((each) => ownerNamed(each.name));
    const found = owners.map((owner) => this.fieldOf(owner, name)).find(Boolean);
    const libraries = owners.filter((owner) => !owner.declaration);
    if (found || libraries.length === 0 || !/^[A-Z]/.test(name)) return found;
    return { kind: 'symbol', owner: libraries.length === 1 ? (libraries[0]?.simpleName ?? '') : '?', name, at: 0 };
  }

  private memberOf(owner: string, name: string, within: Declaration): Constant | undefined {
    if (owner === 'this') return this.fieldOf(typeOf(within), name);
    const type = this.names.resolve(owner, within);
    return type.declaration || /^[A-Z]/.test(lastPart(owner)) ? this.fieldOrSymbol(type, name) : undefined;
  }

  private fieldOrSymbol(owner: ClassType, name: string): Constant | undefined {
    const found = this.fieldOf(owner, name);
    return found || owner.declaration ? found : { kind: 'symbol', owner: owner.simpleName, name, at: 0 };
  }

  private fieldOf(type: ClassType, name: string): Constant | undefined {
    const lineage = type.declaration ? [...this.names.lineageOf(type.declaration)] : [];
    for (const owner of lineage) {
      const field = owner.facts.fields.find((each) => each.name === name);
      if (field) return this.valueOfField(field, owner);
    }
    const value = [type, ...lineage.flatMap((owner) => this.names.supertypesOf(owner))]
      .map(({ key }) => libraryConstant(key, name))
      .find((each) => each !== undefined);
    return value === undefined ? undefined : { kind: 'literal', value, at: 0 };
  }

  private valueOfField(field: VariableFacts, owner: Declaration): Constant {
    const unknown: Constant = { kind: 'unknown', at: 0 };
    if (owner.facts.kind === 'enum' && field.at === field.nameAt) {
      return { kind: 'symbol', owner: owner.facts.name, name: field.name, at: 0 };
    }
    const { initializer } = field;
    if (!initializer || !field.modifiers.includes('final') || this.depth >= LONGEST_CHAIN) return unknown;
    const evaluate = (): Constant => {
      this.workspace.dependOnFacts(owner.file);
      this.depth++;
      const value = this.evaluate(initializer, { declaration: owner });
      this.depth--;
      return value;
    };
    // A constant defined by itself has no value.
    return this.fieldValues.get(field, evaluate, () => unknown);
  }
}

function movedTo(at: Anchor, constant: Constant | undefined): Constant {
  if (constant?.kind === 'array') return { kind: 'array', items: constant.items.map((item) => movedTo(at, item)), at };
  return constant ? Object.assign({}, constant, { at }) : { kind: 'unknown', at };
}

function literal(value: Value, at: Anchor): Constant {
  return value === undefined ? { kind: 'unknown', at } : { kind: 'literal', value, at };
}

function binary(operator: string, left: Value, right: Value): Value {
  if (left === undefined || right === undefined) return undefined;
  if (typeof left === 'number' && typeof right === 'number' && operator in ARITHMETIC)
    return ARITHMETIC[operator]?.(left, right);
  if (operator === '+') return `${left}`.length + `${right}`.length > LONGEST_STRING ? undefined : `${left}${right}`;
  if (operator === '==' || operator === '!=') return (left === right) === (operator === '==');
  if (operator === '&&' || operator === '||') return operator === '&&' ? left && right : left || right;
  return undefined;
}

function unary(operator: string, operand: Value): Value {
  if (typeof operand === 'boolean') return operator === '!' ? !operand : undefined;
  if (typeof operand !== 'number') return undefined;
  return operator === '-' ? 0 - operand : operator === '~' ? ~operand : operand;
}
