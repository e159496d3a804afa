import { javaLinker } from '../../../workspace/linking/java';
import { javaCatalog } from '../classes/catalog';
import type { SpringContext } from './context';

const SERVLET_STACK =
  /:spring-boot-starter-(web|webmvc|websocket|jersey|data-rest|web-services)$|:spring-webmvc$|vaadin-spring-boot-starter/;
const REACTIVE_STACK = /:spring-boot-starter-webflux$|:spring-cloud-starter-gateway/;

/** Packages that tell their library by a name in the build file. */
const LIBRARIES: readonly (readonly [RegExp, RegExp])[] = [
  [/^org\.springframework\.web\.reactive\./, /webflux|gateway/],
  [/^(org\.springframework\.web|javax\.servlet|jakarta\.servlet)\./, SERVLET_STACK],
  [/^com\.fasterxml\.jackson\.(core|databind)\./, /jackson-databind/],
  [/^org\.springframework\.(jdbc|transaction)\./, /jdbc|jpa|mybatis/],
  [/^org\.springframework\.data\.redis\./, /data-redis/],
  [/^org\.springframework\.data\.jpa\.|^(javax|jakarta)\.persistence\./, /data-jpa/],
  [/^org\.springframework\.data\.mongodb\./, /data-mongodb/],
  [/^org\.springframework\.security\.(core|web|config)\./, /starter-security/],
  [/^org\.springframework\.kafka\./, /spring-kafka|starter-kafka/],
  [/^org\.springframework\.amqp\./, /amqp|spring-rabbit/],
];

const ALWAYS_PRESENT = /^(java|javax\.sql|org\.springframework\.(core|beans|context|aop|stereotype))\./;

/** A library's class can be shown to be present but never absent, since dependencies bring their own. */
export function isClassPresent(
  { dialect, application }: SpringContext,
  name: string,
  fromFile: string,
): boolean | undefined {
  const { classpath } = application;
  const { declaration } = javaLinker(dialect.workspace).findType(name, fromFile);
  if (declaration) return classpath.includes(declaration.file);
  if (ALWAYS_PRESENT.test(name)) return true;
  const packageName = name.replace(/\.[^.]*$/, '');
  if (javaCatalog(dialect.workspace).some((own) => own.packageName === packageName)) return false;
  const library = LIBRARIES.find(([packages]) => packages.test(name))?.[1] ?? groupOf(name);
  return (library && classpath.hasLibrary(library)) || undefined;
}

/** `kind` is `SERVLET`, `REACTIVE` or `ANY`. */
export function isWebApplication({ environment, application }: SpringContext, kind = 'ANY'): boolean | undefined {
  const { classpath } = application;
  const chosen = environment.property('spring.main.web-application-type')?.value.toUpperCase();
  const actual =
    chosen ??
    (classpath.hasLibrary(SERVLET_STACK) ? 'SERVLET' : classpath.hasLibrary(REACTIVE_STACK) ? 'REACTIVE' : undefined);
  if (actual) return actual !== 'NONE' && (kind === 'ANY' || kind === actual);
  // A library from outside Spring may bring a web stack along.
  const isPlain =
    classpath.hasLibrary(/^(?!org\.springframework(\.boot)?:|org\.projectlombok:|com\.h2database:)/) === false;
  return isPlain ? false : undefined;
}

/** Most libraries publish under the start of their package name; the large publishers have too many for that to tell. */
function groupOf(className: string): RegExp | undefined {
  const start =
    /^(?!(?:javax?|jakarta|org\.springframework)\.)(?:org\.(?:apache|eclipse)\.\w+|(?:com|io)\.(?:google|github|alibaba)\.\w+|\w+\.\w+)/.exec(
      className,
    )?.[0];
  return start === undefined ? undefined : new RegExp(`^${start.replaceAll('.', '\\.')}(-\\w+)?:`);
}
