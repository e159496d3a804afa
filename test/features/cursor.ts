import type { Snapshot } from '../../src/analysis/snapshot';
import type { Place } from '../../src/model/place';
import { analyseFixture } from '../support/analyse';
import { parseFixture } from '../support/fixture';

const CURSOR = '$0';

/** Analyses a fixture in which `$0` marks the cursor. */
export async function atCursor(text: string) {
  const fixture = parseFixture(text);
  const marked = [...fixture.files].find(([, content]) => content.includes(CURSOR));
  if (!marked) throw new Error('The fixture has no cursor.');
  const [file, content] = marked;
  fixture.files.set(file, content.replace(CURSOR, ''));
  return { snapshot: await analyseFixture(fixture), file, offset: content.indexOf(CURSOR) };
}

export function namesAt({ workspace }: Snapshot, places: readonly Place[] = []) {
  return places.map((place) => `${place.file} ${workspace.textAt(place)}`);
}

const JAVA_IMPORTS = [
  'java.util',
  'jakarta.annotation',
  'org.springframework.beans.factory.annotation',
  'org.springframework.boot.autoconfigure',
  'org.springframework.context.annotation',
  'org.springframework.stereotype',
];

/** A file of a fixture, with the usual imports on its first line. */
export function java(path: string, code: string) {
  const imports = JAVA_IMPORTS.map((name) => `import ${name}.*;`).join(' ');
  return `//- /${path}.java\npackage ${path.split('/').slice(0, -1).join('.')}; ${imports}\n${code}\n`;
}

export function typescript(path: string, code: string) {
  return `//- /${path}.ts\nimport { Autowired, Component, Primary, Qualifier, Service } from 'di';\n${code}\n`;
}

export const NOTIFIERS = java(
  'shop/Notifier',
  `public interface Notifier {}
@Component class Email implements Notifier {}
@Component class Sms implements Notifier {}
@Component @Profile("mobile") class Push implements Notifier {}
@Component class Clock {}`,
);

/** The notifiers, and a service with these members. */
export function orders(members: string) {
  return NOTIFIERS + java('shop/Orders', `@Service class Orders {\n${members}\n}`);
}

export function xml(beans: string) {
  const classes = `public class Shop {
  public static void main(String[] args) { new org.springframework.context.support.ClassPathXmlApplicationContext("beans.xml"); }
  public void setNotifier(Notifier notifier) {}
}
interface Notifier {} class Email implements Notifier {} class Sms implements Notifier {} class Clock {}`;
  return `${java('shop/Shop', classes)}//- /beans.xml
<beans xmlns="http://www.springframework.org/schema/beans" xmlns:p="http://www.springframework.org/schema/p">
<bean id="email" class="shop.Email"/>
<bean id="sms" class="shop.Sms"/>
<bean id="clock" class="shop.Clock"/>
${beans}
</beans>
`;
}
