import { beforeAll, expect, test } from 'vitest';
import { type Fixture, parseFixture } from '../../support/fixture';
import { disagreements } from './judge';
import { runOnSpring } from './realSpring';
import type { Report } from './report';

// An oracle that agrees with everything proves nothing. Each case changes one true expectation into a false one.

const TRUE_FIXTURE = `
property: limit=5
startup: sms, orders
shutdown: orders, sms
//- /app/App.java
package app;
import jakarta.annotation.*;
import java.util.*;
import org.springframework.beans.factory.ObjectFactory;
import org.springframework.beans.factory.annotation.*;
import org.springframework.context.annotation.*;
import org.springframework.stereotype.Component;
interface Notifier {}
interface Ledger {}
class Pool {}
@Component @Priority(2) class Email implements Notifier {}
@Component @Profile("dev") class Push implements Notifier {} //= push inactive
@Component @Priority(1) class Sms implements Notifier { @PreDestroy void close() {} } //= sms lazy=false
@Configuration class Pools {
  @Bean({"main", "standard"}) Pool main() { return new Pool(); } //= main aliases=standard type=app.Pool
  @Bean @Scope("prototype") Pool spare() { return new Pool(); } //= spare scope=prototype
}
@Component class Orders { //= orders init=open destroy=drain calls=open,drain
  @Autowired Notifier notifier; //? notifier -> sms
  @Autowired List<Notifier> all; //? all -> [sms, email]
  @Autowired Optional<Ledger> maybe; //? maybe -> absent
  @Autowired ObjectFactory<Email> later; //? later -> email
  @Autowired Ledger ledger; //? ledger -> missing //! error missing-bean
  @Autowired Pool pool; //? pool -> ambiguous main, spare //! error ambiguous-bean
  @Value("\${limit}") int limit; //~ value 5
  @PostConstruct void open() {}
  @PreDestroy void drain() {}
}
@Component @Lazy class Report { Report(Report again) {} } //! error circular-dependency
`;

const TRUE_XML_FIXTURE = `
//- /app/Node.java
package app;
public class Node {
  public Node() {}
  public Node(Node first) {}
  public void setNext(Node next) {}
}
//- /beans.xml
<beans xmlns="http://www.springframework.org/schema/beans">
  <bean id="one" class="app.Node"/> <!--= one scope=singleton -->
  <bean id="two" class="app.Node">
    <constructor-arg ref="one"/> <!--? first -> one -->
    <property name="next" ref="three"/> <!--? next -> three -->
  </bean>
  <bean id="three" class="app.Node"/>
</beans>
`;

const TRUE_PROXY_FIXTURE = `
//- /app/App.java
package app;
import org.aspectj.lang.annotation.*;
import org.springframework.context.annotation.*;
import org.springframework.web.bind.annotation.*;
@Configuration @ComponentScan @EnableAspectJAutoProxy @org.springframework.scheduling.annotation.EnableAsync class App {}
@Aspect @org.springframework.stereotype.Component class Spy {
  @Before("execution(* show(..))") void first() {}
  @Before("execution(* show(..)) && args(String)") void ifText() {}
  @After("execution(* show(..))") void last() {}
}
@RestController @RequestMapping("/shop") class Pages {
  @GetMapping("/home") public void show(Object page) {} //~ advice first, ifText?, last //~ entry http GET /shop/home
  @org.springframework.scheduling.annotation.Async public void send() {} //~ proxy @Async
}
`;

const LIES = [
  ['the wrong order of advice', 'first, ifText?, last', 'last, ifText?, first', /Spring runs first, \(ifText\), last/],
  ['forgotten advice', 'ifText?, last', 'ifText?', /Spring runs/],
  ['doubtful advice called certain', 'ifText?', 'ifText', /Spring runs/],
  ['the wrong route', 'GET /shop/home', 'GET /home', /Spring has http GET \/shop\/home/],
  ['a forgotten proxy', 'proxy @Async', 'proxy none', /Spring has @Async/],
  ['the wrong bean', 'notifier -> sms', 'notifier -> email', /Spring gives sms/],
  ['the wrong order of a list', '[sms, email]', '[email, sms]', /Spring gives \[sms, email]/],
  ['the wrong status', 'maybe -> absent', 'maybe -> missing', /Spring gives absent/],
  ['the wrong bean behind a provider', 'later -> email', 'later -> sms', /Spring gives email/],
  ['the wrong tie', 'ambiguous main, spare', 'ambiguous main, sms', /Spring gives ambiguous main, spare/],
  ['an own type called external', 'ledger -> missing', 'ledger -> external', /Spring gives missing/],
  ['a condition that omits the real bean', 'notifier -> sms', 'notifier -> conditional email', /Spring gives sms/],
  ['a point that does not exist', '//? notifier', '//? notifer', /no such point/],
  ['the wrong name', '//= sms', '//= text', /Spring registers sms here/],
  ['the wrong alias', 'aliases=standard', 'aliases=usual', /aliases=standard$/],
  ['the wrong type', 'type=app.Pool', 'type=app.Sms', /type=app.Pool$/],
  ['the wrong scope', 'scope=prototype', 'scope=singleton', /scope=prototype$/],
  ['the wrong laziness', 'lazy=false', 'lazy=true', /lazy=false$/],
  ['an active bean called inactive', 'sms lazy=false', 'sms inactive', /Spring registers it/],
  ['an inactive bean called active', 'push inactive', 'push', /no bean here/],
  ['the wrong init method', 'init=open', 'init=drain', /init=open$/],
  ['a forgotten destroy method', 'destroy=drain', 'destroy=', /destroy=drain$/],
  ['the wrong order of calls', 'calls=open,drain', 'calls=drain,open', /calls=open,drain$/],
  ['the wrong value', 'value 5', 'value 6', /Spring gives 5/],
  ['the wrong order of creation', 'startup: sms, orders', 'startup: orders, sms', /Spring has sms, orders/],
  ['the wrong order of shutdown', 'shutdown: orders, sms', 'shutdown: sms, orders', /Spring has orders, sms/],
  ['a forgotten first error', '//! error missing-bean', '', /Spring fails.*NoSuchBean/s],
  ['a forgotten later error', '//! error ambiguous-bean', '', /Spring fails.*NoUniqueBean/s],
  ['a forgotten error of a lazy bean', '//! error circular-dependency', '', /Spring fails.*CurrentlyInCreation/s],
  ['a failure called a warning', 'error circular-dependency', 'warning circular-dependency', /Spring fails/],
  ['an error of the wrong cause', 'error circular-dependency', 'error invalid-bean', /no such failure/],
  ['an error on a sound point', 'notifier -> sms', 'notifier -> sms //! error missing-bean', /no such failure/],
  ['the wrong XML property', 'next -> three', 'next -> one', /Spring gives three/],
  ['the wrong XML argument', 'first -> one', 'first -> three', /Spring gives one/],
  ['the wrong XML bean', '= one scope', '= three scope', /Spring registers one here/],
] as const;

const truths = new Map([TRUE_FIXTURE, TRUE_XML_FIXTURE, TRUE_PROXY_FIXTURE].map((text) => [text, parseFixture(text)]));
const broken = parseFixture('//- /app/App.java\nclass App { Unknown field; }');
const unsupported = parseFixture(`//- /build.gradle\nimplementation 'org.springframework:spring-context:4.3.30'`);

let reports: Map<Fixture, Report>;
beforeAll(async () => {
  reports = await runOnSpring([...truths.values(), broken, unsupported]);
});

function verdict(claims: Fixture, program = claims) {
  return disagreements(claims, reports.get(program) as Report).join('\n');
}

test('accepts what is true', () => {
  expect([...truths.values()].map((fixture) => verdict(fixture))).toEqual(['', '', '']);
});

test.for(LIES)('rejects %s', ([, truth, lie, complaint]) => {
  const [[text, program]] = [...truths].filter(([text]) => text.includes(truth));
  expect(verdict(parseFixture(text.replace(truth, lie)), program)).toMatch(complaint);
});

test('rejects a fixture that does not compile', () => {
  expect(verdict(broken)).toMatch(/does not compile.*cannot find symbol/s);
});

test('rejects a version that it cannot run', () => {
  expect(verdict(unsupported)).toMatch(/no Spring release for 4\.3\.30/);
});
