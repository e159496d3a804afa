import { describe, expect, it } from 'vitest';
import { modulesOf } from '../../src/workspace/modules';
import { lombokConfigOf } from '../../src/workspace/modules/lombok';
import { jvmWorkspace, pom } from '../support/jvmWorkspace';

const main = (module: string) => `${module}/src/main/java/A.java`;
const test = (module: string) => `${module}/src/test/java/A.java`;
const parent = (artifact: string, group = 'shop', version = '1') =>
  `<parent><groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version></parent>`;
const classpathOf = async (fixture: string, file: string) => modulesOf(await jvmWorkspace(fixture)).classpathOf(file);

describe('Maven', () => {
  const leaves = ['deep', 'optional', 'provided', 'excluded', 'testing', 'fixtures', 'inherited', 'stranger'];
  const project = `//- /pom.xml\n\ufeff${pom('root', ['inherited'], parent('spring-boot-starter-parent', 'org.springframework.boot', '2.7.5'))}
    //- /app/pom.xml\n${pom(
      'app',
      [
        '${project.groupId}:core<exclusions><exclusion><artifactId>excluded</artifactId></exclusion></exclusions>',
        'testing<scope>test</scope>',
        'fixtures<scope>test</scope><type>test-jar</type>',
      ],
      parent('root'),
    )}
    //- /core/pom.xml\n${pom('core', ['deep', 'app', 'excluded', 'optional<optional>true</optional>', 'provided<scope>provided</scope>', 'org.mybatis:mybatis'])}
    ${leaves.map((name) => `//- /${name}/pom.xml\n${pom(name)}`).join('\n')}
    ${['core/src/main', 'app/src/main', 'app/src/test', 'stranger/src/main'].map((folder) => `//- /${folder}/resources/spring/a.xml\n`).join('')}`;

  it('follows scopes, exclusions and parents', async () => {
    const classpath = await classpathOf(project, main('app'));
    expect(leaves.filter((name) => classpath.includes(main(name)))).toEqual(['deep', 'inherited']);
    expect(classpath.includes(test('app'))).toBe(false);
    expect(classpath).toMatchObject({
      bootVersion: [2, 7, 5],
      springVersion: [5, 3, 25],
      module: { name: 'app', buildFile: 'app/pom.xml' },
    });
    expect([/mybatis/, /feign/].map(classpath.hasLibrary)).toEqual([true, false]);
  });

  it('gives tests their own dependencies and resources', async () => {
    const classpath = await classpathOf(project, test('app'));
    expect(['app', 'core', ...leaves].filter((name) => classpath.includes(test(name)))).toEqual(['app', 'fixtures']);
    expect(classpath.includes(main('testing'))).toBe(true);
    expect(classpath.resources('classpath*:/**/*.xml').filter((path) => path.endsWith('a.xml'))).toEqual(
      ['app/src/test', 'app/src/main', 'core/src/main'].map((folder) => `${folder}/resources/spring/a.xml`),
    );
  });

  it('keeps two copies of one project apart', async () => {
    const copy = (name: string) =>
      `//- /${name}/app/pom.xml\n${pom('app', ['core'])}\n//- /${name}/core/pom.xml\n${pom('core')}\n`;
    const classpath = await classpathOf(copy('start') + copy('finish'), main('start/app'));
    expect(['start/core', 'finish/core'].map((name) => classpath.includes(main(name)))).toEqual([true, false]);
  });

  it('reads versions from properties and BOMs, custom folders and generators', async () => {
    const more = `<properties><v>4.3.2.RELEASE</v></properties>
      <dependencyManagement><dependencies><dependency><groupId>org.springframework</groupId><artifactId>spring-framework-bom</artifactId><version>\${v}</version></dependency></dependencies></dependencyManagement>
      <build><testSourceDirectory>\${basedir}/checks</testSourceDirectory><resources><resource><directory>etc/spring</directory></resource></resources>
      <plugins><plugin><artifactId>openapi-generator-maven-plugin</artifactId></plugin></plugins></build>`;
    const classpath = await classpathOf(`//- /pom.xml\n${pom('app', [], more)}\n//- /etc/spring/a.xml\n`, 'src/A.java');
    expect(classpath).toMatchObject({ springVersion: [4, 3, 2], bootVersion: undefined, generatesSources: true });
    expect(classpath.includes('checks/A.java')).toBe(false);
    expect(classpath.resources('a.xml')).toEqual(['etc/spring/a.xml']);
  });
});

describe('Gradle', () => {
  it('reads the Groovy form', async () => {
    const classpath = await classpathOf(
      `//- /settings.gradle
      include 'app', 'libs:core',
        ':moved', 'testing'
      project(':moved').projectDir = file('elsewhere')
      //- /build.gradle
      buildscript { ext { bootVersion = '2.1.3.RELEASE' }
        dependencies { classpath("org.springframework.boot:spring-boot-gradle-plugin:\${bootVersion}") } }
      subprojects { dependencies { compile group: 'org.mybatis', name: 'mybatis' } }
      project(':libs:core') { dependencies { api project(':moved') } }
      //- /app/build.gradle
      dependencies {
        implementation(project(':libs:core')) { exclude module: 'x' }
        // implementation 'io.github.openfeign:feign-core'
        testImplementation project(':testing')
      }`,
      main('app'),
    );
    expect(['libs/core', 'elsewhere', 'testing'].map((name) => classpath.includes(main(name)))).toEqual([
      true,
      true,
      false,
    ]);
    expect(classpath.bootVersion).toEqual([2, 1, 3]);
    expect([/mybatis/, /feign/].map(classpath.hasLibrary)).toEqual([true, false]);
  });

  it('finds a project that the settings rename', async () => {
    const classpath = await classpathOf(
      `//- /settings.gradle\ninclude 'app', 'core', 'es-core'\nrootProject.children.each { it.name = "shop-\${it.name}" }
      //- /app/build.gradle\ndependencies { implementation project(':shop-es-core') }`,
      main('app'),
    );
    expect(['core', 'es-core'].map((name) => classpath.includes(main(name)))).toEqual([false, true]);
  });

  it('reads the Kotlin form, with a catalog and a convention plugin', async () => {
    const classpath = await classpathOf(
      `//- /settings.gradle.kts
      listOf("app", "order-api").forEach { include(it) }
      //- /gradle/libs.versions.toml
      [versions]
      boot = "3.4.1"
      [libraries]
      my-batis = { module = "org.mybatis:mybatis" }
      [bundles]
      data = ["my-batis"]
      [plugins]
      spring-boot = { id = "org.springframework.boot", version.ref = "boot" }
      //- /buildSrc/src/main/kotlin/shop.common.gradle.kts
      dependencies { implementation("org.mapstruct:mapstruct:1.6.3") }
      //- /order-api/build.gradle.kts
      //- /app/build.gradle.kts
      plugins { alias(libs.plugins.spring.boot); id("shop.common") }
      dependencies { implementation(projects.orderApi); implementation(libs.bundles.data) }`,
      main('app'),
    );
    expect(classpath).toMatchObject({ bootVersion: [3, 4, 1], springVersion: [6, 2, 1] });
    expect([classpath.includes(main('order-api')), ...[/mybatis/, /mapstruct/].map(classpath.hasLibrary)]).toEqual([
      true,
      true,
      true,
    ]);
  });
});

describe('with no build file', () => {
  it('has one root module', async () => {
    const classpath = await classpathOf('//- /spring/a.xml\n', 'shop/A.java');
    expect([classpath.includes('test/B.java'), classpath.hasLibrary(/x/), classpath.resources('spring/a.xml')]).toEqual(
      [true, undefined, ['spring/a.xml']],
    );
  });

  it('keeps apart folders that hold the same class', async () => {
    const lesson = (name: string) => `//- /${name}/demo/A.java\npackage demo;\n//- /${name}/a.xml\n`;
    expect((await classpathOf(lesson('one') + lesson('two'), 'two/demo/A.java')).resources('a.xml')).toEqual([
      'two/a.xml',
    ]);
  });

  it('keeps Eclipse projects apart unless one uses the other', async () => {
    const classpath = await classpathOf(
      `//- /one/src/A.java\npackage demo;\nimport shared.S;\nclass A { void main() {} }
      //- /one/src/a.xml\n//- /one/test/T.java\n//- /one/WebContent/WEB-INF/web.xml
      //- /two/src/A.java\npackage demo; class A { void main() {} }\n//- /two/src/a.xml
      //- /lib/src/S.java\npackage shared; class S { void main() {} }`,
      'one/src/A.java',
    );
    expect(
      ['one/WebContent/WEB-INF/web.xml', 'lib/src/S.java', 'two/src/A.java', 'one/test/T.java'].map(classpath.includes),
    ).toEqual([true, true, false, false]);
    expect(classpath.resources('a.xml')).toEqual(['one/src/a.xml']);
  });
});

it('bubbles lombok.config as Lombok does', async () => {
  const workspace = await jvmWorkspace(`//- /lombok.config\nlombok.accessors.prefix += _
    //- /a/lombok.config\nconfig.stopBubbling = true\nlombok.copyableAnnotations += x.One\nlombok.copyableAnnotations+=x.Two\nlombok.fieldDefaults.defaultFinal = true
    //- /a/b/lombok.config\nlombok.copyableannotations -= x.One\nclear lombok.fieldDefaults.defaultFinal\n`);
  expect(lombokConfigOf(workspace, 'a/b/c/A.java')).toEqual({
    copyableAnnotations: ['x.Two'],
    fieldPrefixes: [],
    defaultFinal: false,
    file: 'a/b/lombok.config',
  });
  expect(lombokConfigOf(workspace, 'a/A.java').defaultFinal).toBe(true);
  expect(lombokConfigOf(workspace, 'A.java').fieldPrefixes).toEqual(['_']);
});
