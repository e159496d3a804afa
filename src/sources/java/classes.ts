import { extended } from '../../model/collections';
import type { Node } from 'web-tree-sitter';
import type { ClassFacts, MethodFacts, Modifier, SelfCall, VariableFacts } from '../../model/declarations';
import type { Span } from '../../model/place';
import { Excerpt, inserted, type JavaSource, type Piece } from './excerpt';
import { type Header, readHeader, salvageHeader } from './header';
import { trimmedEnd } from './mask';
import { MemberReader, withModifiers } from './members';
import type { Member, Outline, TypeOutline } from './outline';
import { headAsksForBody, keepsEveryBody, mentionsWiring } from './relevance';
import { findSelfCalls } from './selfCalls';

export interface JavaFile extends JavaSource {
  readonly outline: Outline;
  readonly staticImports: ReadonlySet<string>;
  /** It names an annotation library that injects, so what its constructors read may matter. */
  readonly mayBeInjected: boolean;
  readonly isInert: (annotation: string) => boolean;
}

/** A member as the parser is to see it. */
interface Plan {
  readonly member: Member;
  readonly pieces: readonly Piece[];
  readonly withBody: boolean;
}

/** Stands in for an initializer that is not worth parsing; it reads as an opaque expression. */
const OPAQUE_VALUE = 'new Object[0]';
const LONGEST_PLAIN_INITIALIZER = 500;
/** A value with a call, a creation or a lambda in it is no constant. */
const RUNS_CODE = /[\w>]\s*\(|->/;
/** A test class is never proxied, so the calls in its methods do not matter. */
const TEST_METHOD = /@(?:\w*Test|(?:Before|After)(?:Each|All|Class|Method))\b/;
const MOST_RESTARTS = 30;

export function readClass(file: JavaFile, member: Member, type: TypeOutline, implied: Modifier[] = []): ClassFacts {
  return new ClassReader(file, member, type).read(implied);
}

export function reportBroken(file: JavaSource, span: Span, message: string): void {
  const lineEnd = file.code.slice(span.start, span.end).search(/[\r\n]|$/);
  file.recorder.report('syntax-error', message, span.start, trimmedEnd(file.code, span.start + lineEnd));
}

/** Parses one class in a single pass, or member by member when that shows an error. */
class ClassReader {
  private readonly fields: VariableFacts[] = [];
  private readonly constructors: MethodFacts[] = [];
  private readonly methods: MethodFacts[] = [];
  private readonly name: string;
  private readonly keepsEveryBody: boolean;
  private damaged = false;

  constructor(
    private readonly file: JavaFile,
    private readonly whole: Member,
    private readonly type: TypeOutline,
  ) {
    this.name = file.text.slice(type.name.start, type.name.end);
    this.keepsEveryBody = keepsEveryBody(
      file.code.slice(type.name.end, type.headerEnd),
      file.code.slice(whole.start, whole.end),
    );
  }

  read(implied: readonly Modifier[]): ClassFacts {
    const { file, type, whole } = this;
    const members = type.members.filter((member) => !member.type);
    const header = this.readAtOnce(members) ?? this.readOneByOne(members);
    if (whole.unfinished) this.lose(type.name, `a brace of ${this.name} is missing`);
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

  private readAtOnce(members: readonly Member[]): Header | undefined {
    if (members.some((member) => member.unfinished)) return undefined;
    const plans = members.map((member) => this.plan(member, this.wantsBody(member)));
    const excerpt = this.enclose([{ start: this.whole.start, end: this.type.headerEnd }], plans);
    return excerpt.parse((root) => {
      const declaration = root.firstNamedChild;
      const nodes = root.hasError ? undefined : memberNodes(declaration);
      if (!declaration || nodes?.length !== plans.length) return undefined;
      const reader = new MemberReader(excerpt);
      const header = readHeader(declaration, reader.partsOf(declaration), reader);
      nodes.forEach((node, index) => this.add(node, plans[index] as Plan, reader));
      return header;
    });
  }

  private readOneByOne(members: readonly Member[]): Header {
    const { file, type, whole } = this;
    let header = this.tryHeader([{ start: whole.start, end: type.headerEnd }]);
    if (!header) this.lose(type.name, `the declaration of ${this.name} is incomplete`);
    header ??= this.tryHeader(salvageHeader(file, whole.start, type));
    if (!header) throw new Error(`the declaration of ${this.name} is not Java`);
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
    return header;
  }

  /** An unfinished member runs into the next one, which starts on a line of its own. */
  private restartIn(member: Member): number | undefined {
    let tries = 0;
    for (const start of this.file.outline.restartsIn(member)) {
      if (tries++ === MOST_RESTARTS) break;
      if (this.tryPlan(this.plan(this.file.outline.memberAt(start), false), () => undefined)) return start;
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
    if (this.tryPlan(this.plan(member, wanted))) {
      if (member.unfinished) this.lose(member, `a brace is missing in a member of ${this.name}`);
      return true;
    }
    // An initializer that does not parse may have swallowed the members after it.
    if (!wanted || (member.equals !== undefined && this.restartIn(member) !== undefined)) return false;
    return this.tryPlan(this.plan(member, false));
  }

  private tryPlan(plan: Plan, take = this.add.bind(this)): boolean {
    const { keywordAt, keyword, name } = this.type;
    const isAnnotation = this.file.code[keywordAt - 1] === '@';
    const header = `${isAnnotation ? '@' : ''}${keyword} A${keyword === 'record' ? '()' : ''}`;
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

  private wantsBody(member: Member): boolean {
    const { start, end, open, equals } = member;
    const { code, outline, isInert, mayBeInjected } = this.file;
    if (equals !== undefined) {
      const value = code.slice(equals, end);
      const isShort = value.length <= LONGEST_PLAIN_INITIALIZER && mayBeInjected;
      // Only the parser can tell whether an initializer has run on into the members below it.
      const mayRunOn = (): boolean => [...outline.restartsIn(member)].some((line) => !'})'.includes(code.charAt(line)));
      return isShort || !RUNS_CODE.test(value) || mentionsWiring(value) || mayRunOn();
    }
    if (open === undefined) return false;
    const head = code.slice(start, open);
    if (this.keepsEveryBody || (mayBeInjected && this.isConstructor(head)) || headAsksForBody(head, isInert))
      return true;
    return mentionsWiring(code.slice(start, end));
  }

  private isConstructor(head: string): boolean {
    for (let at = head.indexOf(this.name); at >= 0; at = head.indexOf(this.name, at + 1)) {
      if (!/[\w$@.]/.test(head.charAt(at - 1)) && /^\s*(?:\(|$)/.test(head.slice(at + this.name.length))) return true;
    }
    return false;
  }

  private plan(member: Member, withBody: boolean): Plan {
    const { start, end, open, equals } = member;
    const cut = open ?? equals;
    if (withBody || cut === undefined) return { member, pieces: [member], withBody };
    const rest =
      open === undefined
        ? [{ start: cut + 1, end: end - 1, standIn: OPAQUE_VALUE }, inserted(';', end)]
        : [inserted('}', end)];
    return { member, pieces: [{ start, end: cut + 1 }, ...rest], withBody };
  }

  private add(node: Node, { member, withBody }: Plan, reader: MemberReader): void {
    const { type } = node;
    const inInterface = this.type.keyword === 'interface';
    if (type === 'field_declaration' || type === 'constant_declaration') {
      const implied: Modifier[] = inInterface ? ['public', 'static', 'final'] : [];
      for (const field of reader.variables(node)) this.fields.push(withModifiers(field, implied));
    } else if (type === 'block' || type === 'static_initializer') {
      if (withBody) this.methods.push(reader.initializer(node));
    } else {
      const method = extended(reader.method(node, withBody), { selfCalls: this.selfCallsIn(member) });
      if (type === 'compact_constructor_declaration') this.addCompactConstructor(method, node);
      else if (type === 'constructor_declaration' || this.isNameAloneOnLine(method, member))
        this.addConstructor(method, member);
      else this.methods.push(inInterface ? withInterfaceModifiers(method, member) : method);
    }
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
  private addCompactConstructor(method: MethodFacts, node: Node): void {
    if (method.name !== this.name || !node.parent) return;
    const header = this.tryHeader([{ start: this.whole.start, end: this.type.headerEnd }]);
    this.constructors.push({ ...method, parameters: header?.fields.map((each) => ({ ...each, modifiers: [] })) ?? [] });
  }

  private selfCallsIn({ start, open, end }: Member): SelfCall[] {
    const { code, text, recorder, staticImports } = this.file;
    if (open === undefined || this.type.keyword === 'enum' || TEST_METHOD.test(code.slice(start, open))) return [];
    return findSelfCalls(code, { start: open, end }).flatMap(({ start, end, argumentCount }) => {
      const name = text.slice(start, end);
      return staticImports.has(name) ? [] : { name, argumentCount, nameAt: recorder.anchor(start, end) };
    });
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
