import { describe, expect, it } from 'vitest';
import { javaLinker } from '../../src/workspace/linking/java';
import { libraryCloseMethod, libraryType } from '../../src/workspace/linking/java/libraryTypes';
import table from '../../src/workspace/linking/java/libraryTypes.json';
import { jvmWorkspace, pom } from '../support/jvmWorkspace';

/** The fields of the class `Use`, by name. */
async function link(fixture: string) {
  const workspace = await jvmWorkspace(fixture);
  const linker = javaLinker(workspace);
  const { path } = workspace.files('java').find(({ text }) => text.includes('class Use'));
  const declaration = linker.declarationsIn(path).find(({ facts }) => facts.name === 'Use');
  const each = (read) => Object.fromEntries(declaration.facts.fields.map((field) => [field.name, read(field)]));
  return {
    workspace,
    linker,
    types: () => each(({ type }) => linker.resolveType(type, { declaration })),
    keys: () => each(({ type }) => linker.resolveType(type, { declaration }).key),
    values: () =>
      each(({ initializer }) => {
        const constant = linker.constant(initializer, { declaration });
        return constant.kind === 'symbol' ? `${constant.owner}#${constant.name}` : constant.value;
      }),
  };
}

describe('type names', () => {
  it('takes members first, then single imports, the package, wildcards and java.lang', async () => {
    const { keys } = await link(`//- /a/Use.java
      package a;
      import b.Member; import b.Single; import b.*; import static b.Outer.*; import b.Outer.Named;
      class Use extends Base { Member a; Single b; Sibling c; Wild d; Process e; String f; Nested g; Named h; b.Outer.Nested i; Hidden j; }
      //- /a/Others.java
      package a;
      class Base implements Top { private class Hidden {} } interface Top { class Member {} } class Single {} class Sibling {} class Process {}
      //- /b/All.java
      package b;
      class Member {} class Single {} class Sibling {} class Wild {} class Hidden {} class Outer { static class Nested {} static class Named {} }`);
    expect(Object.values(keys()).join(' ')).toBe(
      'a.Top.Member b.Single a.Sibling b.Wild a.Process java.lang.String b.Outer.Nested b.Outer.Named b.Outer.Nested b.Hidden',
    );
  });

  it.each([
    ['java.util.*; import lib.*', 'List', 'java.util.List'],
    ['java.util.*; import lib.*', 'Map.Entry', 'java.util.Map.Entry'],
    ['lib.*; import org.springframework.stereotype.*', 'Service', 'org.springframework.stereotype.Service'],
    ['java.util.*; import lib.*', 'Thing', 'lib.Thing'],
    ['one.*; import two.*', 'Thing', '?.Thing'],
    ['java.util.*', 'Generated', 'a.Generated'],
  ])('under import %s, %s is %s', async (imports, name, key) => {
    const { keys } = await link(`//- /Use.java\npackage a; import ${imports}; class Use { ${name} it; }`);
    expect(keys().it).toBe(key);
  });

  it('links type parameters to their bounds', async () => {
    const { types } = await link(
      '//- /Use.java\nclass T {} class Outer<T extends Comparable<T>> { class Use<U extends T> { U it; } }',
    );
    expect(types().it).toMatchObject({ kind: 'variable', name: 'U', bound: { key: 'java.lang.Comparable', args: [] } });
  });

  it('does not let a member type hide the supertype in the header', async () => {
    const { linker } = await link(
      '//- /Use.java\nclass Builder {} class Use extends Builder { static class Builder {} }',
    );
    expect(linker.directSubtypesOf(linker.findType('Builder', 'Use.java').declaration)).toMatchObject([{ key: 'Use' }]);
    expect(linker.findType('Use$Builder', 'Use.java').declaration.binaryName).toBe('Use$Builder');
  });

  it('survives cyclic and very long inheritance', async () => {
    const chain = Array.from({ length: 10_000 }, (_, index) => `class C${index} extends C${(index + 1) % 10_000} {}`);
    const { keys } = await link(`//- /Use.java\n${chain.join('\n')} class Use extends C0 { Thing it; }`);
    expect(keys().it).toBe('Thing');
  });

  it('takes the class that the module sees', async () => {
    const { types } = await link(`//- /app/pom.xml\n${pom('app', ['two'])}
      //- /app/src/main/java/Use.java\nimport b.*; class Use { Twin twin; Unseen unseen; }
      //- /one/pom.xml\n${pom('one')}
      //- /one/src/main/java/Twin.java\npackage b; class Twin {} class Unseen {}
      //- /two/pom.xml\n${pom('two')}
      //- /two/src/main/java/Twin.java\npackage b; class Twin {}`);
    expect(types().twin.declaration.file).toBe('two/src/main/java/Twin.java');
    expect(types().unseen.declaration).toBeUndefined();
  });

  it('parses no unrelated file', async () => {
    const { workspace, linker, types } = await link(
      '//- /Use.java\nclass Use { Port it; }\n//- /Port.java\ninterface Port {}\n//- /Impl.java\nclass Impl implements /* ; */ Port {}\n//- /Other.java\nclass Other { Port p; }',
    );
    expect(linker.directSubtypesOf(types().it.declaration)).toMatchObject([{ key: 'Impl' }]);
    expect(workspace.file('Other.java').reading).toBeUndefined();
  });
});

describe('constants', () => {
  it('follows them across files, imports and inheritance', async () => {
    const { values } = await link(`//- /a/Use.java
      package a;
      import static b.Names.SMS; import static b.Names.*; import b.Names;
      import org.springframework.core.Ordered; import org.springframework.context.annotation.*;
      import static org.springframework.beans.factory.config.ConfigurableBeanFactory.SCOPE_PROTOTYPE;
      class Use implements Ordered { Object a = SMS, b = PREFIX + 7 / 2, c = b.Names.Inner.DEEP, d = LOWEST_PRECEDENCE - 1, e = SCOPE_PROTOTYPE,
        f = ScopedProxyMode.TARGET_CLASS, g = Kind.ONE, h = Names.LOOP, i = Names.mutable, j = -(1 << 2); }
      //- /b/Names.java
      package b;
      class Names implements Base { static final String SMS = PREFIX + "sms", LOOP = LOOP + "x"; static String mutable = "m";
        interface Inner { String DEEP = SMS + '!'; } enum Kind { ONE } }
      interface Base { String PREFIX = "p."; }`);
    expect(Object.values(values())).toEqual([
      'p.sms',
      'p.3',
      'p.sms!',
      2147483646,
      'prototype',
      'ScopedProxyMode#TARGET_CLASS',
      'Kind#ONE',
      undefined,
      undefined,
      -4,
    ]);
  });

  it('gives up on a chain past the limit', async () => {
    const chain = Array.from({ length: 10_000 }, (_, index) => `String C${index} = C${index + 1} + C${index + 1};`);
    const { values } = await link(
      `//- /Use.java\ninterface N { ${chain.join('\n')} String C10000 = "x"; } class Use { Object a = N.C0, b = N.C9950, c = N.C9999; }`,
    );
    expect(values()).toEqual({ a: undefined, b: undefined, c: 'xx' });
  });
});

describe('library types', () => {
  it('gives supertypes with their arguments', () => {
    expect(libraryType('java.util.function.UnaryOperator').supertypes).toMatchObject([
      { key: 'java.util.function.Function', args: [{ kind: 'variable', name: 'T' }, { name: 'T' }] },
    ]);
    expect(libraryType('lib.Thing')).toBeUndefined();
    expect(
      ['com.zaxxer.hikari.HikariDataSource', 'java.util.concurrent.ExecutorService', 'java.util.List'].map(
        libraryCloseMethod,
      ),
    ).toEqual(['close', 'shutdown', undefined]);
  });

  it('knows every supertype of a type that it knows', () => {
    const keys = Object.entries(table).flatMap(([name, entries]) =>
      entries.split(' ').map((entry) => `${name}.${entry.split('|')[0]}`),
    );
    const supertypes = keys.flatMap((key) => libraryType(key)?.supertypes ?? []);
    expect(supertypes.length).toBeGreaterThan(1000);
    expect(supertypes.filter(({ key }) => !libraryType(key))).toEqual([]);
  });
});
