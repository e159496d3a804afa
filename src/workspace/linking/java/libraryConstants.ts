const INT_MAX = 2 ** 31 - 1;
const INT_MIN = -(2 ** 31);

const BEAN_SCOPES = { SCOPE_SINGLETON: 'singleton', SCOPE_PROTOTYPE: 'prototype' };
const BEAN_DEFINITION = { ...BEAN_SCOPES, ROLE_APPLICATION: 0, ROLE_SUPPORT: 1, ROLE_INFRASTRUCTURE: 2 };
const PRECEDENCE = { HIGHEST_PRECEDENCE: INT_MIN, LOWEST_PRECEDENCE: INT_MAX };

/** Constants that annotations commonly use, by the simple name of their class. */
const CONSTANTS: Readonly<Record<string, Readonly<Record<string, string | number>>>> = {
  Integer: { MAX_VALUE: INT_MAX, MIN_VALUE: INT_MIN },
  Short: { MAX_VALUE: 32767, MIN_VALUE: -32768 },
  Byte: { MAX_VALUE: 127, MIN_VALUE: -128 },
  Ordered: PRECEDENCE,
  PriorityOrdered: PRECEDENCE,
  ConfigurableBeanFactory: BEAN_SCOPES,
  ConfigurableListableBeanFactory: BEAN_SCOPES,
  DefaultListableBeanFactory: BEAN_SCOPES,
  BeanDefinition: BEAN_DEFINITION,
  AbstractBeanDefinition: { ...BEAN_DEFINITION, INFER_METHOD: '(inferred)', SCOPE_DEFAULT: '' },
  BeanFactory: { FACTORY_BEAN_PREFIX: '&' },
  WebApplicationContext: { SCOPE_REQUEST: 'request', SCOPE_SESSION: 'session', SCOPE_APPLICATION: 'application' },
  AbstractApplicationContext: {
    MESSAGE_SOURCE_BEAN_NAME: 'messageSource',
    APPLICATION_EVENT_MULTICASTER_BEAN_NAME: 'applicationEventMulticaster',
  },
  DispatcherServlet: { MULTIPART_RESOLVER_BEAN_NAME: 'multipartResolver', LOCALE_RESOLVER_BEAN_NAME: 'localeResolver' },
  AsyncAnnotationBeanPostProcessor: { DEFAULT_TASK_EXECUTOR_BEAN_NAME: 'taskExecutor' },
  ScheduledAnnotationBeanPostProcessor: { DEFAULT_TASK_SCHEDULER_BEAN_NAME: 'taskScheduler' },
  TaskExecutionAutoConfiguration: { APPLICATION_TASK_EXECUTOR_BEAN_NAME: 'applicationTaskExecutor' },
  BeanIds: { AUTHENTICATION_MANAGER: 'org.springframework.security.authenticationManager' },
  SecurityProperties: { BASIC_AUTH_ORDER: INT_MAX - 5, DEFAULT_FILTER_ORDER: -100, IGNORED_ORDER: INT_MIN },
  MediaType: {
    ALL_VALUE: '*/*',
    APPLICATION_JSON_VALUE: 'application/json',
    APPLICATION_XML_VALUE: 'application/xml',
    TEXT_HTML_VALUE: 'text/html',
    TEXT_PLAIN_VALUE: 'text/plain',
  },
};

export function libraryConstant(ownerKey: string, name: string): string | number | undefined {
  const owner = /^(?:java\.lang|org\.springframework\..*|\?)\.(\w+)$/.exec(ownerKey)?.[1] ?? '';
  const constants = Object.hasOwn(CONSTANTS, owner) ? CONSTANTS[owner] : undefined;
  return constants && Object.hasOwn(constants, name) ? constants[name] : undefined;
}
