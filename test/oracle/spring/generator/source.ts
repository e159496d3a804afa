import { groupBy } from '../../../../src/model/collections';
import { DECLARATIONS } from './vocabulary';
import type { WiredBean, WiredPoint, Wiring } from './wiring';

/** A wiring as a fixture without expectations. Each point has a line to itself. */
export function sourceOf({ release, boot, properties, beans }: Wiring) {
  const standard = release.framework.startsWith('5.') ? 'javax' : 'jakarta';
  const build = boot
    ? `plugins { id 'org.springframework.boot' version '${release.boot}' }
dependencies { implementation 'org.springframework.boot:spring-boot-starter-web' }`
    : `dependencies { implementation 'org.springframework:spring-web:${release.framework}' }`;
  const products = beans.filter((bean) => bean.method);
  const configurations = Array.from(
    groupBy(products, (bean) => bean.method?.configuration),
    ([name, made]) => `@Configuration class ${name} {\n${made.map(beanMethodOf).join('')}}\n`,
  );
  return `${properties.map((property) => `property: ${property}\n`).join('')}//- /build.gradle
${build}
//- /src/main/java/app/App.java
package app;
import java.lang.annotation.*;
import java.util.*;
import ${standard}.annotation.Priority;
import ${standard}.annotation.Resource;
import ${standard}.inject.Inject;
import ${standard}.inject.Named;
import ${standard}.inject.Provider;
import org.springframework.beans.factory.*;
import org.springframework.beans.factory.annotation.*;
import org.springframework.context.annotation.*;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import org.springframework.web.context.annotation.RequestScope;
${DECLARATIONS}
${boot ? '@org.springframework.boot.autoconfigure.SpringBootApplication' : '@Configuration @ComponentScan'} class App {}
${beans.map(classOf).join('')}${configurations.join('')}`;
}

function classOf(bean: WiredBean) {
  const { className, names, method, supertypes } = bean;
  const stereotype = names[0] === className.toLowerCase() ? '@Component' : `@Component("${names[0]}")`;
  const annotations = [
    ...(method ? [] : [stereotype, ...bean.annotations, ...bean.qualifiers]),
    ...bean.classAnnotations,
  ];
  const clause = (keyword: string, isClass: boolean) => {
    const listed = supertypes.filter((supertype) => Boolean(supertype.isClass) === isClass);
    return listed.length > 0 ? [keyword, listed.map(({ written }) => written).join(', ')] : [];
  };
  const variable = supertypes.some(({ written }) => /<T\b/.test(written)) ? '<T>' : '';
  const head = [
    ...annotations,
    'class',
    className + variable,
    ...clause('extends', true),
    ...clause('implements', false),
  ];
  const parameters = method ? '' : parametersOf(bean);
  const members = [
    ...bean.points.filter(({ via }) => via !== 'parameter').map(memberOf),
    ...supertypes.flatMap(({ member }) => (member ? [`  ${member}\n`] : [])),
  ];
  return `${head.join(' ')} {\n${parameters && `  ${className}(${parameters}) {}\n`}${members.join('')}}\n`;
}

function beanMethodOf(bean: WiredBean) {
  const { className, names, method } = bean;
  const name = className.toLowerCase();
  const naming = names.join() === name ? [] : [`name = {${names.map((each) => `"${each}"`).join(', ')}}`];
  const attributes = [...naming, ...(method?.attributes ?? [])].join(', ');
  const head = [`@Bean${attributes && `(${attributes})`}`, ...bean.annotations, ...bean.qualifiers];
  if (method?.isStatic) head.push('static');
  const [type, object] = method?.usesFactoryBean
    ? [`FactoryBean<${className}>`, `new Maker<>(new ${className}())`]
    : [method?.returns, `new ${className}()`];
  return `  ${head.join(' ')} ${type} ${name}(${parametersOf(bean)}) { return ${object}; }\n`;
}

function parametersOf({ points }: WiredBean) {
  const parameters = points.filter(({ via }) => via === 'parameter');
  return parameters.map(({ annotations, type, name }) => `\n    ${[...annotations, type, name].join(' ')}`).join(',');
}

function memberOf({ via, marker, annotations, type, name }: WiredPoint) {
  const setter = `void set${name[0].toUpperCase()}${name.slice(1)}(${type} ${name}) {}`;
  return `  ${[marker, ...annotations].join(' ')} ${via === 'field' ? `${type} ${name};` : setter}\n`;
}
