import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { javaMayDeclareWiring } from '../../src/sources/java/relevance';
import { Workspace } from '../../src/workspace/workspace';

const FILE = 'shop/A.java';
const PREAMBLE = 'package shop;\nimport org.springframework.stereotype.Service;\n';

async function read(code: string, preamble = PREAMBLE) {
  const workspace = await Workspace.of(new Map([[FILE, preamble + code]]));
  const facts = workspace.facts(FILE, 'java');
  return {
    facts,
    type: facts?.classes[0],
    problems: workspace.problemsIn(workspace.file(FILE)).map(({ message }) => message),
    text: (anchor: number) => workspace.textAt({ file: FILE, anchor }),
  };
}

const names = (items) => items.map(({ name }) => name);
const named = (name: string, ...args) => ({ kind: 'named', name, args });

describe('declarations', () => {
  it('reads the preamble, whatever comments it holds', async () => {
    const { facts } = await read(
      '',
      '/* package no; */ package a . b;\nimport static x.Y.Z; // import no.No;\nimport org.springframework.*;\nimport module java.base;',
    );
    expect(facts).toMatchObject({
      packageName: 'a.b',
      imports: [
        { name: 'x.Y.Z', isStatic: true, wildcard: false },
        { name: 'org.springframework', isStatic: false, wildcard: true },
      ],
    });
  });

  it('reads a class with generics, arrays and varargs', async () => {
    const { type, text } =
      await read(`/** Doc. */ @Service("a") public abstract class A<T extends B & C> extends D<T> implements E, f.G {
      private final Map<String, ? extends H[]> one = null, two[];
      A(@Named(value = "x") final int i, String... rest) throws Oops {}
      abstract <U> List<? super U> make(Outer<T>.@Nullable Inner inner);
    }`);
    expect(type).toMatchObject({
      kind: 'class',
      modifiers: ['public', 'abstract'],
      typeParameters: [{ name: 'T', bounds: [named('B'), named('C')] }],
      superclass: named('D', named('T')),
      interfaces: [named('E'), named('f.G')],
    });
    const map = named('Map', named('String'), { kind: 'wildcard', upper: { kind: 'array', element: named('H') } });
    expect(type.fields.map((field) => field.type)).toEqual([map, { kind: 'array', element: map }]);
    expect(type.constructors[0].parameters).toMatchObject([
      {
        name: 'i',
        type: { kind: 'primitive', name: 'int' },
        annotations: [{ name: 'Named', args: [{ name: 'value' }] }],
      },
      { name: 'rest', type: { kind: 'array', element: named('String') } },
    ]);
    expect(type.methods[0]).toMatchObject({
      returnType: named('List', { kind: 'wildcard', lower: named('U') }),
      parameters: [{ type: named('Outer.Inner') }],
    });
    expect(text(type.at)).toMatch(/^@Service[^]*\}$/);
    expect(text(type.bodyAt)).toMatch(/^\{[^]*\}$/);
  });

  it('reads records, enums, interfaces and annotations with their implied modifiers', async () => {
    const { type, problems } = await read(`@Service interface A {
      String NAME = "n";
      void plain();
      default void given() {}
      record R(@Qualifier("q") B b) { @Autowired R {} }
      enum E { @Old ONE("a;") { void f() {} }, TWO; int size; }
      @interface Tag { String[] value() default {"x"}; }
    }`);
    const [record, enumeration, annotation] = type.nested;
    expect(problems).toEqual([]);
    expect(type.fields[0].modifiers).toEqual(['public', 'static', 'final']);
    expect(type.methods.map((method) => method.modifiers)).toEqual([
      ['public', 'abstract'],
      ['default', 'public'],
    ]);
    expect(record).toMatchObject({ kind: 'record', modifiers: ['public', 'static', 'final'], fields: [{ name: 'b' }] });
    expect(record.constructors[0].parameters).toMatchObject([{ name: 'b', annotations: [{ name: 'Qualifier' }] }]);
    expect(names(enumeration.fields)).toEqual(['ONE', 'TWO', 'size']);
    expect(annotation).toMatchObject({ kind: 'annotation', methods: [{ defaultValue: { items: [{ value: 'x' }] } }] });
  });

  it('decodes literals', async () => {
    const { type } = await read(
      'class A { Object a = "\\u0041\\t\\101\\"", b = 0xFFFFFFFF, c = 1_000L, d = 017, e = \'{\', f = """\n    x\\\n    y\n      "z"\n    """; }',
    );
    expect(type.fields.map(({ initializer }) => initializer.value)).toEqual([
      'A\tA"',
      -1,
      1000,
      15,
      '{',
      'xy\n  "z"\n',
    ]);
  });

  it('places names after a byte-order mark, CRLF, tabs and emoji', async () => {
    const { type, text } = await read(
      '@Service class Größe {\r\n\t/* 🎉 */ @Value("🎉") Uhr 时钟;\r\n}',
      `\ufeff${PREAMBLE}`,
    );
    expect([type.nameAt, type.fields[0].nameAt, type.fields[0].at].map(text)).toEqual([
      'Größe',
      '时钟',
      '@Value("🎉") Uhr 时钟;',
    ]);
  });
});

describe('bodies', () => {
  it('keeps only those that can bear on wiring', async () => {
    const { type } = await read(`class A {
      @Bean B bean() { return new B(); }
      @ShopBean B composed() { return new B(); }
      @GetMapping @Documented B handler() { return new B(); }
      @Override public String toString() { return ""; }
      B lookup() { return context.getBean(B.class); }
      public static void main(String[] args) { run(); }
      static { context = new ClassPathXmlApplicationContext("a.xml"); }
      static { other(); }
    }`);
    expect(names(type.methods.filter(({ body }) => body))).toEqual(['bean', 'composed', 'lookup', 'main', '<clinit>']);
  });

  it('reads statements and expressions', async () => {
    const { type } = await read(`class A { @Bean B b() {
      var made = (B) new a.B<C>(one()) {};
      if (!on) return null; else { throw new X(); }
      for (C c : all) try { made.add(() -> c); } catch (E e) {}
      return made;
    } }`);
    expect(type.methods[0].body).toMatchObject([
      {
        kind: 'variable',
        binding: { name: 'made', type: undefined },
        value: { kind: 'new', type: named('a.B', named('C')), anonymous: true },
      },
      { kind: 'if', test: { operator: '!' }, then: [{ value: { value: null } }], otherwise: [{ kind: 'throw' }] },
      {
        kind: 'for-each',
        binding: { name: 'c' },
        body: [{ certain: true, body: [{ certain: true }, { certain: false }] }],
      },
      { kind: 'return', value: { kind: 'name', name: 'made' } },
    ]);
  });

  it('finds calls on this, and no others', async () => {
    const { type } = await read(`import static a.B.imported;
    class A { void f() {
      plain(); this.viaThis(1, new HashMap<K, V>(), new int[] {1, 2});
      other.no(); super.no(); new No(); imported(); "no()".length(); Lists.<T>no(); // no()
      if (tested(x)) { run(() -> inLambda(a, b)); }
      new Runnable() { public void run() { no(); } };
      class Local { void g() { no(); } }
      return last();
    } }`);
    expect(type.methods[0].selfCalls.map(({ name, argumentCount }) => `${name}/${argumentCount}`).join(' ')).toBe(
      'plain/0 viaThis/3 tested/1 run/1 inLambda/2 last/0',
    );
  });

  it('gives equal facts after an edit to a body that cannot matter', async () => {
    const [before, after] = await Promise.all(
      ['1', 'a.b(2) + 3'].map((value) => read(`class A { int f() { return ${value}; } B b; }`)),
    );
    expect(after.facts).toEqual(before.facts);
  });

  it.each([
    'A() { int x = 1; if (x > 0) throw new X(); super(x); }',
    '@Bean B b() { return switch (o) { case int i when i > 0 -> one; case P(var a, _), Q _ -> two; case null, default -> three; }; }',
    '@Bean B b() { if (o instanceof a.b.Point(int x, int y)) { return x ?? y; } return null; }',
    'void f(String @Nullable ... names) {}',
    'public void A() {}',
    'Supplier<B> s = () -> { return x ?? y; };',
  ])('takes syntax that the grammar lacks in its stride: %s', async (member) => {
    const { type, problems } = await read(`@Service class A {\n  ${member}\n  @Autowired C c;\n}`);
    expect(problems).toEqual([]);
    expect(type.damaged).toBeUndefined();
    expect([...type.fields, ...type.methods, ...type.constructors]).toHaveLength(2);
  });
});

describe('half-typed code', () => {
  const around = (middle: string, header = '@Service\npublic class A implements I {', end = '}') => `${header}
    @Autowired
    private B before;

    ${middle}

    @Autowired
    private C after;

    @Bean
    D made(E e) {
        return new D(e);
    }
${end}
`;

  async function expectSurvivors(code: string) {
    const { type, problems } = await read(code);
    expect(type).toMatchObject({ name: 'A', annotations: [{ name: 'Service' }], damaged: true });
    expect(names(type.fields.filter((field) => names(field.annotations).includes('Autowired')))).toEqual(
      expect.arrayContaining(['before', 'after']),
    );
    expect(names(type.fields)).not.toContain('local');
    expect(type.methods.at(-1)).toMatchObject({
      name: 'made',
      annotations: [{ name: 'Bean' }],
      parameters: [{ name: 'e' }],
    });
    expect(problems).toHaveLength(1);
    return type;
  }

  it.each([
    'priv',
    'priv\n    A(B b) {}',
    'private Foo',
    'private Foo foo',
    'private Foo foo =',
    'private Foo foo = new Foo(',
    'private List<Foo foo;',
    'private String s = "open;',
    '@',
    '@Qualifier(',
    '@Qualifier("open',
    '@Value({"a", ',
    'void f(',
    'void f(Foo a, ) {}',
    'void f(Foo a {\n    }',
    'void f() {',
    'void f() {\n        if (x) {\n        Foo local = null;\n    }',
    'void f() {\n        }\n        Foo local = null;\n    }',
    'void f()\n        Foo local = null;\n        Foo local = null;\n    }',
    'Runnable r = () -> {',
    `Foo foo = new Foo(${'argument, '.repeat(60)}`,
    'static class Inner',
    '}',
    '<<<<<<< HEAD',
  ])('loses nothing but %j', (middle) => expectSurvivors(around(middle)));

  it.each([
    '@Service\npublic class A implements I, {',
    '@Service\npublic class A implements I',
    '@Service(\npublic class A implements I {',
    '@Service(B.)\npublic class A implements I {',
    '@Service\npublic class A extends B< implements I {',
    '@Service\npublic class A extends implements I {',
    'imp\n@Service\npublic class A implements I {',
  ])('keeps what it can of the header %j', async (header) => {
    expect((await expectSurvivors(around('', header))).interfaces).toEqual([named('I')]);
  });

  it.each(['', '    @Autowired\n}'])('survives the ending %j', (end) => expectSurvivors(around('', undefined, end)));

  it('ends an unclosed nested class before its neighbours', async () => {
    const { type } = await read(around('static class Inner {'));
    expect([names(type.fields), type.nested]).toMatchObject([['before', 'after'], [{ fields: [], damaged: true }]]);
  });

  it('keeps a field that lacks only its semicolon', async () => {
    expect(names((await read(around('@Autowired\n    Foo foo'))).type.fields)).toEqual(['before', 'foo', 'after']);
  });

  it.each([
    '@Service clas A implements I {}',
    '@Service class {}',
    'Service class A {}',
    'import a.;',
    'impor a.B;\nimport a.C;',
  ])('reports %j at the top of a file', async (code) => expect((await read(code)).problems).toHaveLength(1));

  it.each(['@Service @interface("a") class A {', 'class A×B {', 'class class A {', 'enum A< {', '@interface A< {'])(
    'lets the header %j cost no other class',
    async (header) => {
      const { facts, problems } = await read(`@Service class Before {}\n${header}\n}\n@Service class After {}`);
      expect(names(facts.classes)).toEqual(expect.arrayContaining(['Before', 'After']));
      expect(problems).toHaveLength(1);
    },
  );

  it('accepts a compact source file', async () => {
    expect((await read('int size = 1;\nvoid main() {}')).problems).toEqual([]);
  });

  it('lets a half-typed import cost nothing', async () => {
    const { facts, type } = await read(`import java.util.\nimport a.B;\nimport c.\n${around('')}`);
    expect(names(facts.imports)).toEqual(['org.springframework.stereotype.Service', 'a.B']);
    expect(type.damaged).toBeUndefined();
  });

  it('gives facts for any truncated or shuffled source', async () => {
    const source = around(
      'enum E { X("a") {}, Y }\n    record R(int a) { R {} }\n    @interface T { int v() default 1; }',
    );
    const pieces = source.split(/(?<=[\s(){};@])/);
    const texts = fc.oneof(
      fc.nat(source.length).map((length) => source.slice(0, length)),
      fc.shuffledSubarray(pieces).map((each) => each.join('')),
      fc.subarray(pieces).map((each) => each.join('')),
    );
    await fc.assert(
      fc.asyncProperty(texts, async (text) => void expect((await read(text)).facts).toBeDefined()),
      { seed: 1, numRuns: 500 },
    );
  });

  it('refuses classes nested past the limit, and cuts deep code short', async () => {
    expect((await read(`@Service ${'class A {'.repeat(5000)}${'}'.repeat(5000)}`)).problems).toEqual([
      'it is nested too deeply',
    ]);
    const { type } = await read(`class A { @Bean B b() { return b${'.c()'.repeat(10_000)}; } }`);
    expect(type.methods[0].body).toHaveLength(1);
  });
});

describe('files worth parsing', () => {
  it.each([
    [false, 'class A { @Override public String toString() {} /** @param a */ }'],
    [false, 'import lombok.Data; import jakarta.persistence.*; @Data @Entity class A {}'],
    [true, 'import shop.Entity; import jakarta.persistence.*; @Entity class A {}'],
    [true, '@Data class A {}'],
    [true, '@org.springframework.stereotype.Service class A {}'],
    [true, 'public @interface UseCase {}'],
    [true, 'interface A extends BaseRepository<B> {}'],
    [true, 'class A { void f() { new ClassPathXmlApplicationContext(); } }'],
  ])('%s for %s', (expected, text) => expect(javaMayDeclareWiring(text)).toBe(expected));
});
