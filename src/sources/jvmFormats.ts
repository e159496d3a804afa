import type { SourceFormat } from './format';
import { javaMayDeclareWiring, signalsInjection, signalsSpring } from './java/relevance';

const PLATFORMS = ['jvm'] as const;
/** TypeScript that borrows Spring's decorators borrows its configuration files too. */
const CONFIGURED_PLATFORMS = ['jvm', 'script'] as const;

const XML_PROLOG = '^(?:\\s|<\\?[^>]*>|<!--(?:[^-]|-(?!->))*-->)*';
const SPRING_XML = new RegExp(`${XML_PROLOG}<(?:!DOCTYPE\\s+)?(?:[\\w-]+:)?(?:beans|web-app)[\\s>]`);
const SPRING_CONFIG = /(?:^|\/)(?:application|bootstrap)(?:-[^/]+)?\.\w+$/;
const TEMPLATE_FOLDER = /(?:^|\/)(?:templates?|archetype-resources|charts?|helm|\.github)\//;

const never = (): boolean => false;
const isSpringXml = (text: string): boolean =>
  text.includes('springframework') && (SPRING_XML.test(text) || text.includes('springframework.org/schema/beans'));
const isSpringConfig = (text: string, path: string): boolean =>
  SPRING_CONFIG.test(path) && !TEMPLATE_FOLDER.test(path) && !/^[ \t]*(?:apiVersion:|\{[{%])/m.test(text);

/** The first that matches a path reads it. */
export const JVM_FORMATS: readonly SourceFormat[] = [
  {
    kind: 'java',
    platforms: PLATFORMS,
    matches: (path) => path.endsWith('.java'),
    signalsInjection,
    mayDeclareWiring: (text, path) => !path.includes('/archetype-resources/') && javaMayDeclareWiring(text),
    load: async () => (await import('./java/reader')).loadJavaReader(),
  },
  {
    kind: 'kotlin',
    platforms: PLATFORMS,
    matches: (path) => path.endsWith('.kt') || path.endsWith('.groovy'),
    mayDeclareWiring: (text) => text.includes('@') || signalsSpring(text),
    load: async () => (await import('./java/kotlin')).readKotlin,
  },
  {
    kind: 'maven',
    platforms: PLATFORMS,
    matches: (path) => /(?:^|\/)pom\.xml$/.test(path),
    mayDeclareWiring: (_, path) => !TEMPLATE_FOLDER.test(path),
    load: async () => (await import('./build/maven')).readPom,
  },
  {
    kind: 'gradle',
    platforms: PLATFORMS,
    matches: (path) => /\.gradle(?:\.kts)?$/.test(path),
    mayDeclareWiring: never,
    load: async () => (await import('./build/gradle')).readGradle,
  },
  {
    kind: 'catalog',
    platforms: PLATFORMS,
    matches: (path) => path.endsWith('.versions.toml'),
    mayDeclareWiring: () => true,
    load: async () => (await import('./build/catalog')).readCatalog,
  },
  {
    kind: 'xml',
    platforms: PLATFORMS,
    matches: (path) => path.endsWith('.xml'),
    signalsInjection: isSpringXml,
    mayDeclareWiring: (text, path) =>
      !path.includes('/archetype-resources/') && (isSpringXml(text) || /<!DOCTYPE\s+beans\b/.test(text)),
    load: async () => (await import('./xml/reader')).readXml,
  },
  {
    kind: 'properties',
    platforms: CONFIGURED_PLATFORMS,
    matches: (path) =>
      /(?:\.properties|(?:^|\/)(?:spring\.factories|lombok\.config)|META-INF\/.*\.imports)$/.test(path),
    mayDeclareWiring: (text, path) => isSpringConfig(text, path) || !path.endsWith('.properties'),
    load: async () => (await import('./properties/properties')).readProperties,
  },
  {
    kind: 'properties',
    platforms: CONFIGURED_PLATFORMS,
    matches: (path) => /\.ya?ml$/.test(path) && !path.endsWith('pnpm-lock.yaml'),
    mayDeclareWiring: isSpringConfig,
    load: async () => (await import('./properties/yaml')).readYaml,
  },
];
