import type { Node } from 'web-tree-sitter';
import type { AnnotationFacts, Declared, MethodFacts, Modifier, VariableFacts } from '../../model/declarations';
import { CodeReader } from './code';
import type { Excerpt } from './excerpt';
import { NONE, readType, readTypeParameters, readTypes, withDimensions } from './types';

export const MODIFIERS: ReadonlyMap<string, Modifier> = new Map(
  (['public', 'protected', 'private', 'static', 'final', 'abstract', 'default'] as const).map((each) => [each, each]),
);

export type Marks = Pick<Declared, 'modifiers' | 'annotations'>;
const UNMARKED: Marks = { modifiers: NONE, annotations: NONE };

/** A node's named children by kind. One call fetches them all, where asking for each field would cost one apiece. */
export interface Parts {
  readonly marks: Marks;
  readonly byType: ReadonlyMap<string, Node>;
  /** The declared type, the declarators and whatever else has no kind of its own, in order. */
  readonly rest: readonly Node[];
}

const OWN_KIND =
  /^(?:identifier|type_parameters|formal_parameters|dimensions|throws|superclass|\w+_interfaces|block|\w+_body)$/;

/** Reads fields, parameters and methods. */
export class MemberReader {
  private readonly code: CodeReader;

  constructor(readonly excerpt: Excerpt) {
    this.code = new CodeReader(excerpt);
  }

  partsOf(node: Node): Parts {
    let marks = UNMARKED;
    const byType = new Map<string, Node>();
    const rest: Node[] = [];
    for (const child of node.namedChildren) {
      const { type } = child;
      if (type === 'modifiers') marks = this.marks(child);
      else if (type.endsWith('annotation') && !byType.has('identifier')) {
        marks = { ...marks, annotations: [...marks.annotations, this.code.annotation(child)] };
      } else if (OWN_KIND.test(type) && !byType.has(type)) byType.set(type, child);
      else rest.push(child);
    }
    return { marks, byType, rest };
  }

  /** A field declaration, or a varargs parameter: both are a type followed by declarators. */
  variables(node: Node, dimensions = ''): VariableFacts[] {
    const { excerpt } = this;
    const { marks, rest } = this.partsOf(node);
    const [typeNode = node, ...declarators] = rest;
    const type = withDimensions(readType(typeNode, excerpt), dimensions);
    const shared = { typeAt: excerpt.anchor(typeNode), at: excerpt.anchor(node) };
    return declarators.map((declarator) => {
      const [name = declarator, ...after] = declarator.namedChildren;
      const brackets = after[0]?.type === 'dimensions' ? after.shift() : undefined;
      return {
        name: excerpt.textOf(name),
        nameAt: excerpt.anchor(name),
        ...marks,
        ...shared,
        type: brackets ? withDimensions(type, excerpt.textOf(brackets)) : type,
        ...(after[0] && { initializer: this.code.expression(after[0]) }),
      };
    });
  }

  parameters(list: Node | undefined): readonly VariableFacts[] {
    const nodes = list?.namedChildren ?? NONE;
    if (nodes.length === 0) return NONE;
    return nodes.flatMap((node) => {
      const { type } = node;
      if (type === 'spread_parameter') return this.variables(node, '[]');
      return type === 'formal_parameter' ? [this.parameter(node)] : [];
    });
  }

  method(node: Node, withBody: boolean): MethodFacts {
    const { excerpt } = this;
    const { marks, byType, rest } = this.partsOf(node);
    const name = byType.get('identifier') ?? node;
    const typeParameters = byType.get('type_parameters');
    const [returned] = rest;
    const thrown = byType.get('throws');
    const body = withBody ? (byType.get('block') ?? byType.get('constructor_body')) : undefined;
    const fallback = node.type === 'annotation_type_element_declaration' && node.childForFieldName('value');
    return {
      name: excerpt.textOf(name),
      nameAt: excerpt.anchor(name),
      at: excerpt.anchor(node),
      ...marks,
      typeParameters: typeParameters ? readTypeParameters(typeParameters, excerpt) : NONE,
      parameters: this.parameters(byType.get('formal_parameters')),
      returnType: returned && this.typeOf(returned, byType.get('dimensions')),
      returnTypeAt: returned && excerpt.anchor(returned),
      throws: thrown && readTypes(thrown, excerpt),
      defaultValue: fallback ? this.code.expression(fallback) : undefined,
      body: body && this.code.statementsIn(body),
      selfCalls: NONE,
    };
  }

  /** An initializer block, as the method that the compiler makes of it. */
  initializer(node: Node): MethodFacts {
    const isStatic = node.type === 'static_initializer';
    return {
      name: isStatic ? '<clinit>' : '<init>',
      nameAt: this.excerpt.anchor(node.firstChild ?? node),
      at: this.excerpt.anchor(node),
      modifiers: isStatic ? ['private', 'static'] : ['private'],
      annotations: NONE,
      typeParameters: NONE,
      parameters: NONE,
      body: this.code.statementsIn(isStatic ? (node.lastNamedChild ?? node) : node),
      selfCalls: NONE,
    };
  }

  private parameter(node: Node): VariableFacts {
    const { excerpt } = this;
    const { marks, byType, rest } = this.partsOf(node);
    const [type = node] = rest;
    const name = byType.get('identifier') ?? node;
    return {
      name: excerpt.textOf(name),
      nameAt: excerpt.anchor(name),
      ...marks,
      typeAt: excerpt.anchor(type),
      at: excerpt.anchor(node),
      type: this.typeOf(type, byType.get('dimensions')),
    };
  }

  private typeOf(node: Node, dimensions: Node | undefined): VariableFacts['type'] {
    const type = readType(node, this.excerpt);
    return dimensions ? withDimensions(type, this.excerpt.textOf(dimensions)) : type;
  }

  private marks(node: Node): Marks {
    const modifiers: Modifier[] = [];
    const annotations: AnnotationFacts[] = [];
    for (const child of node.children) {
      const { type } = child;
      const modifier = MODIFIERS.get(type);
      if (modifier) modifiers.push(modifier);
      else if (type.endsWith('annotation')) annotations.push(this.code.annotation(child));
    }
    return { modifiers, annotations: annotations.length > 0 ? annotations : NONE };
  }
}

export function withModifiers<Facts extends Declared>(facts: Facts, implied: readonly Modifier[]): Facts {
  const missing = implied.filter((modifier) => !facts.modifiers.includes(modifier));
  return missing.length === 0 ? facts : Object.assign({}, facts, { modifiers: [...facts.modifiers, ...missing] });
}
