import type { ClassType } from '../../../model/types';
import type { SpringVersion } from '../version';

/** A meta-annotation on one of the annotations that libraries compose. */
export interface LibraryMeta {
  readonly name: string;
  readonly fixed?: Readonly<Record<string, string | boolean>>;
  /** Attribute of the composed annotation → attribute of this one. */
  readonly forwards?: Readonly<Record<string, string>>;
}

const STANDARD = /^(?:javax|jakarta)\.(?:inject|annotation)\.(\w+)$/;
const STANDARD_NAMES = new Set([
  'Inject',
  'Named',
  'Resource',
  'Priority',
  'PostConstruct',
  'PreDestroy',
  'ManagedBean',
]);

/** Spring moves its annotations between packages and never reuses a name that matters here, so the simple name serves. */
export function canonicalName(type: ClassType, version: SpringVersion): string {
  if (type.key.startsWith('org.springframework.')) return `@${type.simpleName}`;
  const standard = STANDARD.exec(type.key)?.[1];
  if (!standard || !version.knowsStandardType(type.key)) return type.key;
  if (standard === 'Qualifier') return '@StandardQualifier';
  return STANDARD_NAMES.has(standard) ? `@${standard}` : type.key;
}

export function libraryMetaOf(name: string): readonly LibraryMeta[] {
  return COMPOSED.get(name) ?? [];
}

const namedComponent: LibraryMeta = { name: '@Component', forwards: { value: 'value' } };
const component: LibraryMeta = { name: '@Component' };
const configuration: LibraryMeta = {
  name: '@Configuration',
  forwards: { value: 'value', proxyBeanMethods: 'proxyBeanMethods' },
};
const qualifier: LibraryMeta = { name: '@Qualifier' };

function proxiedScope(value: string): LibraryMeta {
  return { name: '@Scope', fixed: { value, proxyMode: 'TARGET_CLASS' }, forwards: { proxyMode: 'proxyMode' } };
}

function all(names: string, ...meta: LibraryMeta[]): [string, LibraryMeta[]][] {
  return names.split(/\s+/).map((name) => [name, meta]);
}

const COMPOSED = new Map<string, readonly LibraryMeta[]>([
  ...all('@Service @Repository @Controller @Configuration @TestComponent @MessageEndpoint', namedComponent),
  ...all('@JsonComponent @JacksonComponent @ShellComponent', namedComponent),
  ...all('com.vaadin.flow.spring.annotation.SpringComponent', namedComponent),
  ...all('@RepositoryRestController @BasePathAwareController @GrpcService @GrpcAdvice', component),
  ...all('com.netflix.graphql.dgs.DgsComponent', component),
  ...all('net.devh.boot.grpc.server.service.GrpcService org.lognet.springboot.grpc.GRpcService', { name: '@Service' }),
  ...all('@RestController', { name: '@Controller', forwards: { value: 'value' } }),
  ...all('@ControllerAdvice', { name: '@Component', forwards: { name: 'value' } }),
  ...all('@RestControllerAdvice', { name: '@ControllerAdvice', forwards: { name: 'name' } }),
  ...all('@SpringBootConfiguration', configuration),
  ...all('@TestConfiguration', configuration, { name: '@TestComponent' }),
  ...all(
    '@SpringBootApplication @SpringCloudApplication',
    { name: '@SpringBootConfiguration', forwards: { proxyBeanMethods: 'proxyBeanMethods' } },
    { name: '@EnableAutoConfiguration', forwards: { exclude: 'exclude', excludeName: 'excludeName' } },
    {
      name: '@ComponentScan',
      fixed: { bootFilters: true },
      forwards: {
        scanBasePackages: 'basePackages',
        scanBasePackageClasses: 'basePackageClasses',
        nameGenerator: 'nameGenerator',
      },
    },
  ),
  ...all(
    '@AutoConfiguration',
    { name: '@Configuration', fixed: { proxyBeanMethods: false }, forwards: { value: 'value' } },
    { name: '@AutoConfigureBefore', forwards: { before: 'value', beforeName: 'name' } },
    { name: '@AutoConfigureAfter', forwards: { after: 'value', afterName: 'name' } },
  ),
  ...all('@RequestScope', proxiedScope('request')),
  ...all('@SessionScope', proxiedScope('session')),
  ...all('@ApplicationScope', proxiedScope('application')),
  ...all('@StepScope', proxiedScope('step')),
  ...all('@JobScope', proxiedScope('job')),
  ...all('@RefreshScope', proxiedScope('refresh')),
  ...all('@Named', { name: '@StandardQualifier' }),
  ...all('@LoadBalanced @BatchDataSource @BatchTransactionManager @BatchTaskExecutor @QuartzDataSource', qualifier),
  ...all('@FlywayDataSource @LiquibaseDataSource @SpringSessionDataSource @ConfigurationPropertiesBinding', qualifier),
  ...all('@LocalServerPort', { name: '@Value', fixed: { value: '${local.server.port}' } }),
  ...all('@LocalManagementPort', { name: '@Value', fixed: { value: '${local.management.port}' } }),
]);

/** Libraries whose annotations and supertypes never make a bean of a class, beyond what Beanlens models. */
const INERT =
  /^(java|javax|jakarta|lombok|kotlin|io\.swagger|com\.fasterxml|tools\.jackson|org\.(slf4j|jetbrains|jspecify|aspectj|hibernate|junit|mockito|mapstruct|checkerframework|apache\.ibatis)|com\.google\.(common|errorprone)|io\.(micrometer|github\.resilience4j)|edu\.umd|org\.springframework\.(beans|context|core|stereotype|lang|transaction|cache|scheduling|validation|security|boot|data|retry|jmx|test|cloud\.openfeign|web\.(bind|context)))\./;

export function isInertLibraryType(type: ClassType): boolean {
  return INERT.test(type.key);
}
