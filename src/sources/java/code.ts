import type { Node } from 'web-tree-sitter';
import type { Binding, Expression, Statement } from '../../model/code';
import type { AnnotationFacts, TypeRef } from '../../model/declarations';
import type { Anchor } from '../../model/place';
import type { Excerpt } from './excerpt';
import { numberValue, stringValue } from './literals';
import { readType, withDimensions } from './types';

/** Code nested deeper than this is left opaque. */
const DEEPEST_CODE = 400;

const NUMBER = /_(?:integer|floating_point)_literal$/;
const HOLDS_STATEMENTS = /_statement$|_clause$|^switch_(?:expression|block|block_statement_group|rule)$|block$/;
const SURELY_RUNS = /^(?:block|constructor_body|try_\w*statement|finally_clause|synchronized_statement|labeled_\w+)$/;
const NOT_A_VALUE = /_type$|^type_|_declaration$|_pattern$|^(?:switch_label|catch_formal_parameter|modifiers)$/;

/** Reads expressions, statements and annotations. */
export class CodeReader {
  private depth = 0;

  constructor(private readonly excerpt: Excerpt) {}

  annotation(node: Node): AnnotationFacts {
    const [name, list] = node.namedChildren;
    const args = (list?.namedChildren ?? []).map((argument) => {
      if (argument.type !== 'element_value_pair') return { name: 'value', value: this.expression(argument) };
      const [key, value] = argument.namedChildren;
      return { name: this.excerpt.textOf(key), value: this.expression(value ?? argument) };
    });
    return { name: this.excerpt.nameOf(name), args, at: this.excerpt.anchor(node) };
  }

  expression(written: Node): Expression {
    let node = written;
    let { type } = node;
    while ((type === 'parenthesized_expression' || type === 'cast_expression') && node.lastNamedChild) {
      node = node.lastNamedChild;
      type = node.type;
    }
    const at = this.excerpt.anchor(node);
    if (this.depth >= DEEPEST_CODE) return { kind: 'opaque', parts: [], at };
    this.depth++;
    const expression = this.leaf(node, type, at) ?? this.compound(node, type, at);
    this.depth--;
    return expression;
  }

  statementsIn(block: Node): Statement[] {
    return block.namedChildren.flatMap((child) => this.statements(child));
  }

  private leaf(node: Node, type: string, at: Anchor): Expression | undefined {
    switch (type) {
      case 'identifier':
      case 'this':
      case 'super':
        return { kind: 'name', name: this.excerpt.textOf(node), at };
      case 'string_literal':
      case 'character_literal':
        return { kind: 'literal', value: stringValue(this.excerpt.textOf(node)), at };
      case 'true':
      case 'false':
        return { kind: 'literal', value: type === 'true', at };
      case 'null_literal':
        return { kind: 'literal', value: null, at };
      default:
        return NUMBER.test(type) ? { kind: 'literal', value: numberValue(this.excerpt.textOf(node)), at } : undefined;
    }
  }

  private compound(node: Node, type: string, at: Anchor): Expression {
    const part = (field: string): Expression => this.field(node, field, at);
    const operator = (): string => this.excerpt.textOf(node.childForFieldName('operator'));
    switch (type) {
      case 'field_access':
        return this.member(part('object'), node.childForFieldName('field') ?? node, at);
      case 'method_invocation':
        return { kind: 'call', callee: this.callee(node), args: this.argumentsOf(node), at };
      case 'explicit_constructor_invocation':
        return { kind: 'call', callee: part('constructor'), args: this.argumentsOf(node), at };
      case 'object_creation_expression':
        return this.creation(node, at);
      case 'array_creation_expression':
        return { ...part('value'), at };
      case 'array_initializer':
      case 'element_value_array_initializer':
        return { kind: 'array', items: node.namedChildren.map((item) => this.expression(item)), at };
      case 'array_access':
        return { kind: 'index', object: part('array'), index: part('index'), at };
      case 'class_literal':
        return { kind: 'class-literal', type: readType(node.firstNamedChild ?? node, this.excerpt), at };
      case 'binary_expression':
      case 'assignment_expression':
        return { kind: 'binary', operator: operator(), left: part('left'), right: part('right'), at };
      case 'unary_expression':
        return { kind: 'unary', operator: operator(), operand: part('operand'), at };
      case 'ternary_expression':
        return {
          kind: 'ternary',
          test: part('condition'),
          then: part('consequence'),
          otherwise: part('alternative'),
          at,
        };
      case 'lambda_expression':
        return this.lambda(node, at);
      case 'annotation':
      case 'marker_annotation':
        return { kind: 'annotation', annotation: this.annotation(node), at };
      case 'method_reference':
        return { kind: 'opaque', parts: this.partsOf(node.namedChildren.slice(0, 1)), at };
      default:
        return { kind: 'opaque', parts: this.partsOf(node.namedChildren), at };
    }
  }

  private field(node: Node, name: string, at: Anchor = this.excerpt.anchor(node)): Expression {
    const child = node.childForFieldName(name);
    return child ? this.expression(child) : { kind: 'opaque', parts: [], at };
  }

  private partsOf(nodes: readonly Node[]): Expression[] {
    return nodes.filter((part) => !NOT_A_VALUE.test(part.type)).map((part) => this.expression(part));
  }

  private member(object: Expression, name: Node, at: Anchor): Expression {
    return { kind: 'member', object, name: this.excerpt.textOf(name), nameAt: this.excerpt.anchor(name), at };
  }

  private callee(call: Node): Expression {
    const object = call.childForFieldName('object');
    const name = call.childForFieldName('name');
    if (!object || !name) return this.field(call, 'name');
    const at = this.excerpt.source.recorder.anchor(this.excerpt.startOf(call), this.excerpt.endOf(name));
    return this.member(this.expression(object), name, at);
  }

  private argumentsOf(call: Node): Expression[] {
    return call.childForFieldName('arguments')?.namedChildren.map((argument) => this.expression(argument)) ?? [];
  }

  private creation(node: Node, at: Anchor): Expression {
    const typeNode = node.childForFieldName('type') ?? node;
    const type = readType(typeNode, this.excerpt);
    const name = type.kind === 'named' ? type.name : '';
    const callee: Expression = { kind: 'name', name, at: this.excerpt.anchor(typeNode) };
    const anonymous = node.lastNamedChild?.type === 'class_body';
    return { kind: 'new', callee, type, args: this.argumentsOf(node), ...(anonymous && { anonymous }), at };
  }

  private lambda(node: Node, at: Anchor): Expression {
    const [list = node, body = node] = node.namedChildren;
    const parameters = (list.type === 'identifier' ? [list] : list.namedChildren).map((each) => this.binding(each));
    return {
      kind: 'function',
      parameters,
      body: body.type === 'block' ? this.statementsIn(body) : [{ kind: 'return', value: this.expression(body) }],
      at,
    };
  }

  private binding(node: Node, typeNode = node.childForFieldName('type')): Binding {
    const name = node.childForFieldName('name') ?? node;
    const written = typeNode && this.excerpt.textOf(typeNode) !== 'var' ? readType(typeNode, this.excerpt) : undefined;
    const type: TypeRef | undefined =
      written && withDimensions(written, this.excerpt.textOf(node.childForFieldName('dimensions')));
    return { name: this.excerpt.textOf(name), type, at: this.excerpt.anchor(name) };
  }

  private variable(node: Node, typeNode: Node | null): Statement {
    const value = node.childForFieldName('value');
    return {
      kind: 'variable',
      binding: this.binding(node, typeNode),
      value: value ? this.expression(value) : undefined,
    };
  }

  private statements(node: Node | null): Statement[] {
    if (!node || this.depth >= DEEPEST_CODE) return [];
    this.depth++;
    const statements = this.statementsOfKind(node, node.type);
    this.depth--;
    return statements;
  }

  private statementsOfKind(node: Node, type: string): Statement[] {
    const branch = (field: string): Statement[] => {
      const child = node.childForFieldName(field);
      return child?.type === 'block' ? this.statementsIn(child) : this.statements(child);
    };
    switch (type) {
      case 'expression_statement':
        return this.statements(node.firstNamedChild);
      case 'local_variable_declaration':
        return node
          .childrenForFieldName('declarator')
          .map((each) => this.variable(each, node.childForFieldName('type')));
      case 'resource_specification':
        return node.namedChildren.map((resource) => this.variable(resource, resource.childForFieldName('type')));
      case 'return_statement':
        return [{ kind: 'return', value: node.firstNamedChild ? this.expression(node.firstNamedChild) : undefined }];
      case 'throw_statement':
        return [{ kind: 'throw', value: this.expression(node.firstNamedChild ?? node) }];
      case 'if_statement':
        return [
          {
            kind: 'if',
            test: this.field(node, 'condition'),
            then: branch('consequence'),
            otherwise: branch('alternative'),
          },
        ];
      case 'enhanced_for_statement':
        return [
          { kind: 'for-each', binding: this.binding(node), items: this.field(node, 'value'), body: branch('body') },
        ];
      default:
        if (HOLDS_STATEMENTS.test(type) || type === 'ERROR') {
          return [{ kind: 'block', certain: SURELY_RUNS.test(type), body: this.statementsIn(node) }];
        }
        return NOT_A_VALUE.test(type) ? [] : [{ kind: 'expression', value: this.expression(node) }];
    }
  }
}
