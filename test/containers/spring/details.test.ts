import { expect, test } from 'vitest';
import { analyseFixture } from '../../support/analyse';

async function entriesOf(fixture: string) {
  const { graph } = await analyseFixture(fixture);
  const entries = graph.containers.flatMap(({ beans }) => beans.flatMap((bean) => bean.entryPoints));
  return entries.map(({ label, details }) => [label, ...details.map(({ text }) => text)]);
}

async function transactionOf(annotation: string) {
  const { graph } = await analyseFixture(`//- /shop/Orders.java
package shop;
import org.springframework.transaction.annotation.*;
@org.springframework.stereotype.Service ${annotation} class Orders { public void place() {} }`);
  return graph.containers[0].interceptions?.[0].behaviours[0].details.map(({ text }) => text);
}

test('a route lists its inputs, also those declared on an interface', async () => {
  expect(
    await entriesOf(`property: server.servlet.context-path=/shop
//- /shop/Orders.java
package shop;
import org.springframework.web.bind.annotation.*;
interface Api {
  @PutMapping(path = "/orders/{id}", consumes = "application/json")
  Order replace(@PathVariable("id") long key, @RequestParam(defaultValue = "1") int version, @RequestBody Order order, String note);
}
record Order() {}
@RestController class Orders implements Api {
  public Order replace(long key, int version, Order order, String note) { return order; }
}`),
  ).toEqual([
    [
      'PUT /orders/{id}',
      'path variable id: long',
      'parameter version: int, default 1',
      'body: Order',
      'parameter note: String, optional',
      'returns Order',
      'consumes application/json',
      'served below /shop (server.servlet.context-path)',
    ],
  ]);
});

test('a controller with a generated interface still has an entry', async () => {
  expect(
    await entriesOf(`//- /build.gradle
plugins { id 'org.openapi.generator' version '7.0.0' }
//- /src/main/java/shop/Orders.java
package shop;
import org.springframework.web.bind.annotation.*;
@RestController @RequestMapping("/api") class Orders implements shop.api.OrdersApi {}`),
  ).toEqual([['/api/… (OrdersApi)', 'OrdersApi declares the routes, and its source is not in the workspace']]);
});

test('a batch job lists its steps and their parts', async () => {
  expect(
    await entriesOf(`//- /shop/Batch.java
package shop;
import org.springframework.batch.core.*;
import org.springframework.batch.core.configuration.annotation.StepScope;
import org.springframework.batch.item.*;
import org.springframework.context.annotation.*;
@Configuration class Batch {
  @Bean Job job(Step load) { return new JobBuilder("importUsers", null).start(load).next(cleanUp()).build(); }
  @Bean Step load(ItemWriter<String> out) {
    return new StepBuilder("load", null).<String, String>chunk(10).reader(csv()).processor(new Trim()).writer(out).build();
  }
  Step cleanUp() { return new StepBuilder("cleanUp", null).tasklet((a, b) -> null).build(); }
  @Bean @StepScope ItemReader<String> csv() { return () -> ""; }
  @Bean ItemWriter<String> users() { return items -> {}; }
}`),
  ).toEqual([
    [
      'job importUsers',
      'step load',
      'load: reader csv (step scope)',
      'load: processor new Trim',
      'load: writer users',
      'step cleanUp',
      'cleanUp: tasklet written in place',
    ],
  ]);
});

test('a batch job in XML does too', async () => {
  expect(
    await entriesOf(`//- /job.xml
<beans xmlns="http://www.springframework.org/schema/beans" xmlns:batch="http://www.springframework.org/schema/batch">
  <batch:job id="report">
    <batch:step id="load"><batch:tasklet><batch:chunk reader="in" writer="out"/></batch:tasklet></batch:step>
  </batch:job>
  <bean id="in" class="org.springframework.batch.item.file.FlatFileItemReader" scope="step"/>
  <bean id="out" class="org.springframework.batch.item.file.FlatFileItemWriter"/>
</beans>`),
  ).toEqual([['job report', 'step load', 'load: reader in (step scope)', 'load: writer out']]);
});

test('a transaction lists its defaults', async () => {
  expect(await transactionOf('@Transactional')).toEqual([
    "propagation REQUIRED: joins the caller's transaction, or starts one",
    "isolation DEFAULT: the database's own",
    'read-only: false',
    "timeout: the transaction manager's default",
    'rolls back on RuntimeException and Error',
    'commits despite checked exceptions',
    'declared for the whole class',
  ]);
});

test.each([
  ['@Transactional(rollbackFor = Exception.class)', ['rolls back on Exception and Error']],
  [
    '@Transactional(rollbackFor = java.io.IOException.class, noRollbackFor = IllegalStateException.class)',
    [
      'rolls back on IOException, RuntimeException and Error',
      'commits despite IllegalStateException and other checked exceptions',
    ],
  ],
  [
    '@jakarta.transaction.Transactional(value = jakarta.transaction.Transactional.TxType.NEVER, rollbackOn = Exception.class)',
    ['propagation NEVER: fails inside a transaction', 'rolls back on Exception and Error'],
  ],
])('%s', async (annotation, lines) => {
  expect(await transactionOf(annotation)).toEqual(expect.arrayContaining(lines));
});
