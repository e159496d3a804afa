import { extended } from '../../model/collections';
import type { Node } from 'web-tree-sitter';
import type { ClassFacts, MethodFacts, Modifier, VariableFacts } from '../../model/declarations';
import type { Span } from '../../model/place';
import { Excerpt, inserted, type JavaSource, type Piece } from './excerpt';
import { bareHeader, type Header, kindOf, readHeader, salvageHeader } from './header';
import { trimmedEnd } from './mask';
import { MemberReader, withModifiers } from './members';
import type { Member, TypeOutline } from './outline';
import { plainHeader, plainMember } from './plain/declarations';
import { bodyTestFor, type JavaFile, type Plan, planFor } from './plan';
import { findSelfCalls } from './selfCalls';

/** A test class is never proxied, so the calls in its methods do not matter. */
const TEST_METHOD = /@(?:\w*Test|(?:Before|After)(?:Each|All|Class|Method))\b/;
const MOST_RESTARTS = 30;
/** In characters. The parser is slow on text that is no Java, so a head is given up on past these lengths. */
const LONGEST_HEAD = { member: 200_000, restart: 10_000 };

export function readClass(file: JavaFile, member: Member, type: TypeOutline, implied: Modifier[] = []): ClassFacts {
  return new ClassReader(file, member, type).read(implied);
}

export function reportBroken(file: JavaSource, span: Span, message: string): void {
  const lineEnd = file.code.slice(span.start, span.end).search(/[\r\n]|$/);
  file.recorder.report('syntax-error', message, span.start, trimmedEnd(file.code, span.start + lineEnd));
}

/** Reads one class member by member, so that a syntax error costs only the member that has it. */
class ClassReader {
  private readonly fields: VariableFacts[] = [];
  private readonly constructors: MethodFacts[] = [];
  private readonly methods: MethodFacts[] = [];
  private readonly name: string;
  private readonly kind: ClassFacts['kind'];
  private readonly wantsBody: (member: Member) => boolean;
  private damaged = false;

  constructor(
    private readonly file: JavaFile,
    private readonly whole: Member,
    private readonly type: TypeOutline,
  ) {
    this.name = file.text.slice(type.name.start, type.name.end);
    this.kind = kindOf(file, type);
    this.wantsBody = bodyTestFor(file, whole, type);
  }

  read(implied: readonly Modifier[]): ClassFacts {
    const { file, type, whole } = this;
    const header = this.readHeader();
    this.readMembers(type.members.filter((member) => !member.type));
    if (whole.unfinished) {
      const isOpened = file.code[type.headerEnd] === '{';
      const span = isOpened ? { start: type.headerEnd, end: type.headerEnd + 1 } : type.name;
      this.lose(span, `a brace of ${this.name} is missing`);
    }
    const isInterface = type.keyword === 'interface';
    const nested = type.members.flatMap((member) => {
      if (!member.type) return [];
      const isStatic = isInterface || member.type.keyword !== 'class';
      return readClass(file, member, member.type, isInterface ? ['public', 'static'] : isStatic ? ['static'] : []);
    });
    const facts: ClassFacts = extended(header, {
      at: file.recorder.anchor(whole.start, whole.end),
      bodyAt: file.recorder.anchor(type.headerEnd, whole.end),
      fields: [...header.fields, ...type.constants.map((name) => this.enumConstant(name)), ...this.fields],
      constructors: this.constructors,
      methods: this.methods,
      nested,
      ...(this.damaged && { damaged: true }),
    });
    return withModifiers(facts, header.kind === 'record' ? [...implied, 'final'] : implied);
  }

  private readHeader(): Header {
    const { file, type, whole } = this;
    const header =
      plainHeader(file, whole.start, type) ?? this.tryHeader([{ start: whole.start, end: type.headerEnd }]);
    if (header) return header;
    this.lose(type.name, `the declaration of ${this.name} is incomplete`);
    return this.tryHeader(salvageHeader(file, whole.start, type)) ?? bareHeader(file, type);
  }

  private readMembers(members: readonly Member[]): void {
    const { file } = this;
    const pending = members.toReversed();
    for (let member = pending.pop(); member; member = pending.pop()) {
      if (this.tryMember(member)) continue;
      const restart = this.restartIn(member);
      const broken = { start: member.start, end: trimmedEnd(file.code, restart ?? member.end) };
      this.tryPlan({ member: broken, pieces: [broken, inserted(';', broken.end)], withBody: false });
      this.lose(broken, `a member of ${this.name} is incomplete`);
      if (restart === undefined) this.dropStatementsOf(member, pending);
      else pending.push(...file.outline.membersIn({ start: restart, end: member.end }).reverse());
    }
  }

  /** An unfinished member runs into the next one, which starts on a line of its own. */
  private restartIn(member: Member): number | undefined {
    let tries = 0;
    for (const start of this.file.outline.restartsIn(member)) {
      if (tries++ === MOST_RESTARTS) break;
      const next = this.file.outline.memberAt(start);
      if (headLengthOf(next) <= LONGEST_HEAD.restart && this.tryPlan(planFor(next, false), () => undefined))
        return start;
    }
    return undefined;
  }

  /** What is indented below a broken member is the body that it failed to open. */
  private dropStatementsOf(broken: Member, pending: Member[]): void {
    const { outline } = this.file;
    const indent = outline.indentAt(broken.start);
    for (let next = pending.at(-1); next; next = pending.at(-1)) {
      if (outline.indentAt(next.start) <= indent && this.file.code[next.start] !== '}') return;
      pending.pop();
    }
  }

  private tryHeader(pieces: readonly Piece[]): Header | undefined {
    const excerpt = this.enclose(pieces, []);
    return excerpt.parse((root) => {
      const reader = new MemberReader(excerpt);
      const node = root.hasError || root.namedChildCount !== 1 ? null : root.firstNamedChild;
      return node ? readHeader(node, reader.partsOf(node), reader) : undefined;
    });
  }

  private tryMember(member: Member): boolean {
    if (member.unfinished && member.open === undefined) return false;
    const wanted = this.wantsBody(member) && !member.unfinished;
    if (this.tryPlain(member, wanted) || this.tryPlan(planFor(member, wanted))) {
      if (member.unfinished) this.lose(member, `a brace is missing in a member of ${this.name}`);
      return true;
    }
    // An initializer that does not parse may have swallowed the members after it.
    if (!wanted || (member.equals !== undefined && this.restartIn(member) !== undefined)) return false;
    return this.tryPlan(planFor(member, false));
  }

  private tryPlain(member: Member, withBody: boolean): boolean {
    if (this.kind === 'annotation' || (withBody && member.open !== undefined)) return false;
    const facts = plainMember(this.file, member, withBody);
    if (!facts) return false;
    if (!('parameters' in facts)) this.addField(facts);
    else if (facts.returnType || this.kind !== 'interface') this.addMethod(facts, member);
    else return false;
    return true;
  }

  private tryPlan(plan: Plan, take = this.add.bind(this)): boolean {
    if (headLengthOf(plan.member) > LONGEST_HEAD.member) return false;
    const { keyword, name } = this.type;
    const header = `${this.kind === 'annotation' ? '@' : ''}${keyword} A${keyword === 'record' ? '()' : ''}`;
    const excerpt = this.enclose([inserted(header, name.start)], [plan]);
    return excerpt.parse((root) => {
      const [node, ...others] = root.namedChildCount === 1 ? memberNodes(root.firstNamedChild) : [];
      if (!node || others.length > 0 || (root.hasError && !errsOnlyInBody(node))) return false;
      take(node, plan, new MemberReader(excerpt));
      return true;
    });
  }

  private enclose(header: readonly Piece[], plans: readonly Plan[]): Excerpt {
    const { headerEnd, keyword, end } = this.type;
    const open = inserted(keyword === 'enum' ? '{;' : '{', headerEnd);
    return new Excerpt(this.file, [...header, open, ...plans.flatMap((plan) => plan.pieces), inserted('}', end)]);
  }

  private add(node: Node, { member, withBody }: Plan, reader: MemberReader): void {
    const { type } = node;
    if (type === 'field_declaration' || type === 'constant_declaration') {
      for (const field of reader.variables(node)) this.addField(field);
    } else if (type === 'block' || type === 'static_initializer') {
      if (withBody) this.methods.push(reader.initializer(node));
    } else if (type === 'compact_constructor_declaration') {
      this.addCompactConstructor(this.withSelfCalls(reader.method(node, withBody), member));
    } else this.addMethod(reader.method(node, withBody), member);
  }

  private addField(field: VariableFacts): void {
    this.fields.push(this.type.keyword === 'interface' ? withModifiers(field, ['public', 'static', 'final']) : field);
  }

  private addMethod(head: MethodFacts, member: Member): void {
    const method = this.withSelfCalls(head, member);
    if (!method.returnType || this.isNameAloneOnLine(method, member)) this.addConstructor(method, member);
    else this.methods.push(this.type.keyword === 'interface' ? withInterfaceModifiers(method, member) : method);
  }

  /** A method may be named like its class, but then its return type stands on the same line. */
  private isNameAloneOnLine({ name }: MethodFacts, { start, open, end }: Member): boolean {
    const lines = name === this.name ? this.file.code.slice(start, open ?? end).split('\n') : [];
    return lines.some((line) =>
      line
        .trimStart()
        .replace(/^(?:public|protected|private)\s+/, '')
        .startsWith(`${name}(`),
    );
  }

  private addConstructor(method: MethodFacts, member: Member): void {
    // A stray word before a constructor reads as its return type, and a method without one as a constructor.
    if (method.returnType || method.name !== this.name) this.lose(member, `a member of ${this.name} is incomplete`);
    if (method.name === this.name) this.constructors.push(extended(method, { returnType: undefined }));
  }

  /** It takes the record's components, whose annotations Java copies to it. */
  private addCompactConstructor(method: MethodFacts): void {
    if (method.name !== this.name) return;
    const header = this.tryHeader([{ start: this.whole.start, end: this.type.headerEnd }]);
    this.constructors.push({ ...method, parameters: header?.fields.map((each) => ({ ...each, modifiers: [] })) ?? [] });
  }

  private withSelfCalls(method: MethodFacts, { start, open, end }: Member): MethodFacts {
    const { code, text, recorder, staticImports } = this.file;
    if (open === undefined || this.type.keyword === 'enum' || TEST_METHOD.test(code.slice(start, open))) return method;
    const selfCalls = findSelfCalls(code, { start: open, end }).flatMap(({ start, end, argumentCount }) => {
      const name = text.slice(start, end);
      return staticImports.has(name) ? [] : { name, argumentCount, nameAt: recorder.anchor(start, end) };
    });
    return selfCalls.length > 0 ? extended(method, { selfCalls }) : method;
  }

  private enumConstant({ start, end }: Span): VariableFacts {
    const at = this.file.recorder.anchor(start, end);
    return {
      name: this.file.text.slice(start, end),
      nameAt: at,
      at,
      modifiers: ['public', 'static', 'final'],
      annotations: [],
      type: { kind: 'named', name: this.name, args: [] },
    };
  }

  private lose(span: Span, message: string): void {
    this.damaged = true;
    reportBroken(this.file, span, message);
  }
}

function headLengthOf({ start, open, equals, end }: Member): number {
  return (open ?? equals ?? end) - start;
}

function memberNodes(declaration: Node | null): Node[] {
  const body = declaration?.childForFieldName('body');
  return (body?.type === 'enum_body' ? body.lastNamedChild : body)?.namedChildren ?? [];
}

/** Syntax newer than the grammar must cost nothing, so an error that stays inside a body is let pass. */
function errsOnlyInBody(member: Node): boolean {
  const body = member.childForFieldName('body');
  return !!body?.hasError && member.children.every((child) => child.id === body.id || !child.hasError);
}

function withInterfaceModifiers(method: MethodFacts, member: Member): MethodFacts {
  if (method.modifiers.includes('private')) return method;
  return withModifiers(method, member.open === undefined ? ['public', 'abstract'] : ['public']);
}
