import { sameItems } from '../../../model/alike';
import { javaLinker } from '../../../workspace/linking/java';
import { rememberedBy } from '../../../workspace/memory/lifetimes';
import { javaCatalog } from '../classes/catalog';
import { matchesGlob } from './fuzzy';
import type { TypePattern } from './syntax';
import type { PointcutScope } from './typeNames';

/** Libraries whose beans projects advise without ever importing their classes. */
const WELL_KNOWN =
  /^(java|javax|jakarta|feign|redis|io|org\.(springframework|apache|hibernate|mybatis|redisson)|com\.(zaxxer|baomidou|alibaba))\./;

const COMMON_LIBRARY_BEANS =
  `dataSource transactionManager entityManagerFactory sqlSessionTemplate jdbcTemplate restTemplate
  redisTemplate stringRedisTemplate mongoTemplate kafkaTemplate rabbitTemplate cacheManager`.split(/\s+/);

/** Whether some wired class imports from outside the workspace a name that starts so. */
const isImportedFromLibrary = rememberedBy((workspace, prefix: string) =>
  javaCatalog(workspace).some(({ file }) => libraryImportsIn(workspace, file).some((name) => name.startsWith(prefix))),
);

const libraryImportsIn = rememberedBy(
  (workspace, file: string) =>
    (workspace.facts(file, 'java')?.imports ?? []).flatMap(({ name, isStatic, wildcard }) =>
      isStatic || wildcard || javaLinker(workspace).findType(name, file).declaration ? [] : [name],
    ),
  sameItems,
);

/** Whether a pattern spells out a package that a library fills. A misspelt one is filled by nobody. */
export function namesLibraryType(scope: PointcutScope, pattern: TypePattern | undefined): boolean {
  if (!pattern || pattern.kind === 'not' || pattern.kind === 'wildcard') return false;
  if (pattern.kind === 'annotated') return namesLibraryType(scope, pattern.type);
  if (pattern.kind !== 'name') return pattern.operands.some((operand) => namesLibraryType(scope, operand));
  const [prefix = ''] = pattern.name.replace('..', '.*').split('*');
  if (!prefix.includes('.')) return false;
  const { workspace } = scope.dialect;
  const root = prefix.split('.', 3).join('.');
  const isOwn = javaCatalog(workspace).some(({ key }) => key.startsWith(root));
  return (!isOwn && WELL_KNOWN.test(prefix)) || isImportedFromLibrary(workspace, prefix);
}

export function namesLibraryBean(glob: string): boolean {
  return glob !== '*' && COMMON_LIBRARY_BEANS.some((name) => matchesGlob(glob, name));
}
