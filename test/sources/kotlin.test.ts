import { expect, it } from 'vitest';
import { jvmWorkspace } from '../support/jvmWorkspace';

it('finds the classes and bean functions of Kotlin', async () => {
  const workspace = await jvmWorkspace(`//- /A.kt
    package shop
    @Service("class No") @Import(B::class)
    open class Sms<T : Any>(
      @Value("a") private val a: A,
    ) : Base<T>(a), shop.Notifier {
      @Bean(name = ["x"]) fun clock(zone: Zone): Clock = make()
      @Bean fun mailer() = Mailer()
      fun plain(): No = No()
    }
    object Plain
    val other: No = No()`);
  expect(workspace.facts('A.kt', 'kotlin')).toMatchObject({
    packageName: 'shop',
    classes: [
      { name: 'Sms', supertypes: ['Base', 'shop.Notifier'], annotations: ['Service', 'Import'] },
      { name: 'Plain', supertypes: [], annotations: [] },
    ],
    beanFunctions: [
      { name: 'clock', type: 'Clock' },
      { name: 'mailer', type: 'Mailer' },
    ],
  });
});

it('finds those of Groovy', async () => {
  const workspace = await jvmWorkspace(
    '//- /A.groovy\n@Component class A extends B implements C, D { @Bean List<E> all() {} }',
  );
  expect(workspace.facts('A.groovy', 'kotlin')).toMatchObject({
    classes: [{ name: 'A', supertypes: ['B', 'C', 'D'] }],
    beanFunctions: [{ name: 'all', type: 'List' }],
  });
});
