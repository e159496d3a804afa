// What the elements of Spring's own namespaces define. A key is `schema:element`.

export interface KnownElement {
  readonly type: string;
  /** The bean's name where the element has no `id`. */
  readonly name?: string;
}

const SPRING = 'org.springframework';

export const KNOWN_ELEMENTS: ReadonlyMap<string, KnownElement> = new Map(
  Object.entries({
    'util:list': { type: 'java.util.List' },
    'util:set': { type: 'java.util.Set' },
    'util:map': { type: 'java.util.Map' },
    'util:properties': { type: 'java.util.Properties' },
    'context:mbean-server': { type: 'javax.management.MBeanServer', name: 'mbeanServer' },
    'jdbc:embedded-database': { type: 'javax.sql.DataSource', name: 'dataSource' },
    'tx:advice': { type: `${SPRING}.transaction.interceptor.TransactionInterceptor` },
    'tx:jta-transaction-manager': {
      type: `${SPRING}.transaction.jta.JtaTransactionManager`,
      name: 'transactionManager',
    },
    'task:executor': { type: `${SPRING}.scheduling.concurrent.ThreadPoolTaskExecutor` },
    'task:scheduler': { type: `${SPRING}.scheduling.concurrent.ThreadPoolTaskScheduler` },
    'oxm:jaxb2-marshaller': { type: `${SPRING}.oxm.jaxb.Jaxb2Marshaller` },
    'security:authentication-manager': {
      type: `${SPRING}.security.authentication.ProviderManager`,
      name: `${SPRING}.security.authenticationManager`,
    },
    'security:user-service': { type: `${SPRING}.security.provisioning.InMemoryUserDetailsManager` },
    'security:jdbc-user-service': { type: `${SPRING}.security.provisioning.JdbcUserDetailsManager` },
  }),
);

/** Schemas whose references must exist, and whose beans have an `id` or one of the names below. */
export const KNOWN_SCHEMAS = new Set(
  'util context jdbc jee tx task aop cache mvc security jms oxm lang jpa mybatis-spring'.split(' '),
);

/** Beans that a schema registers for itself, besides those named after Spring's classes. */
export const OWN_BEAN_NAMES: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    context: ['loadTimeWeaver', 'mbeanExporter'],
    jpa: ['jpaMappingContext', 'jpaContext'],
    security: ['springSecurityFilterChain'],
    mvc: `mvcContentNegotiationManager mvcCorsConfigurations mvcHandlerMappingIntrospector mvcPathMatcher mvcUrlPathHelper
      mvcUriComponentsContributor mvcResourceUrlProvider mvcViewResolver localeResolver viewNameTranslator flashMapManager`.split(
      /\s+/,
    ),
  }),
);

/** Attributes that name a bean without ending in `ref`. */
export const REFERENCE_ATTRIBUTES = new Set(
  `data-source transaction-manager cache-manager cache-resolver key-generator executor scheduler exception-handler
  conversion-service validator content-negotiation-manager message-codes-resolver connection-factory task-executor
  message-converter destination-resolver error-handler`.split(/\s+/),
);

/** Attributes that name the interface of the object which an element stands for. */
export const TYPE_ATTRIBUTES = [
  'expected-type',
  'proxy-interface',
  'business-interface',
  'service-interface',
  'script-interfaces',
  'interface',
  'serviceClass',
  'class',
];
