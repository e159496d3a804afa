/** The names under which Spring's annotations are recognised as TypeScript decorators. */
export const SPRING_DECORATORS: readonly string[] = `
  Component Service Repository Controller RestController Configuration SpringBootApplication Bean Import
  Autowired Qualifier Primary Fallback Priority Order Value Lookup
  Scope RequestScope SessionScope ApplicationScope Lazy DependsOn PostConstruct PreDestroy
  Profile PropertySource ConfigurationProperties Conditional ConditionalOnProperty ConditionalOnExpression
  ConditionalOnBean ConditionalOnMissingBean ConditionalOnSingleCandidate
  RequestMapping GetMapping PostMapping PutMapping PatchMapping DeleteMapping Scheduled EventListener`
  .trim()
  .split(/\s+/);
