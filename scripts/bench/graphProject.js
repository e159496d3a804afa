/** A third of the services inject this bean. */
export const HUB = 'AuditLog';

const LAYERS = [
  { folder: 'web', suffix: 'Controller', annotation: 'RestController', share: 0.15 },
  { folder: 'service', suffix: 'Service', annotation: 'Service', share: 0.45 },
  { folder: 'client', suffix: 'Client', annotation: 'Component', share: 0.1 },
  { folder: 'store', suffix: 'Repository', annotation: 'Repository', share: 0.3 },
];
const AREAS = 'billing catalog customer delivery fraud identity inventory ledger order pricing report search'.split(
  ' ',
);
const TOPICS = 'archive batch core draft event export history policy quota rule'.split(' ');

const IMPORTS = `import org.springframework.stereotype.*;
import org.springframework.web.bind.annotation.*;`;

/** The Java files of a layered Spring application with exactly this many beans. The same on every call. */
export function generateApplication(beanCount) {
  let seed = 1;
  const random = (below) => (seed = (seed * 48271) % 2147483647) % below;
  const capital = (word) => word[0].toUpperCase() + word.slice(1);

  const layers = LAYERS.map(() => []);
  for (let number = 0; number < beanCount - 1; number++) {
    let position = number / (beanCount - 1);
    const depth = LAYERS.findIndex(({ share }) => (position -= share) < 0);
    const [area, topic] = [AREAS[random(AREAS.length)], TOPICS[random(TOPICS.length)]];
    const { folder, suffix, annotation } = LAYERS[depth];
    const name = `${capital(area)}${capital(topic)}${number}${suffix}`;
    layers[depth].push({ name, area, annotation, folder, packageName: `big.${folder}.${area}.${topic}` });
  }

  /** Mostly from the bean's own area, as in real code. */
  function pick(candidates, area) {
    const near = random(5) > 0 ? candidates.filter((candidate) => candidate.area === area) : [];
    const pool = near.length > 0 ? near : candidates;
    return pool.length > 0 ? [pool[random(pool.length)]] : [];
  }

  const [, services, clients, stores] = layers;
  const hub = { name: HUB, annotation: 'Component', packageName: 'big.audit' };
  function needsOf(bean, position) {
    const some = (count, candidates) => Array.from({ length: count }, () => pick(candidates, bean.area)).flat();
    if (bean.folder === 'web') return some(3, services);
    if (bean.folder !== 'service') return [];
    return [
      ...some(2, services.slice(position + 1)),
      ...some(2, stores),
      ...some(random(2), clients),
      ...(random(3) ? [] : [hub]),
    ];
  }

  const files = layers.flatMap((layer) => layer.map((bean, position) => fileOf(bean, needsOf(bean, position))));
  return new Map([...files, fileOf(hub, stores.slice(0, 1))]);
}

function fileOf({ name, annotation, packageName, folder }, needs) {
  const parameters = [...new Set(needs)].map(
    (need, position) => `${need.packageName}.${need.name} dependency${position}`,
  );
  const route = folder === 'web' ? `  @GetMapping("/${name.toLowerCase()}") public String list() { return ""; }\n` : '';
  const text = `package ${packageName};\n${IMPORTS}\n@${annotation}\npublic class ${name} {\n  public ${name}(${parameters.join(', ')}) {}\n${route}}\n`;
  return [`src/main/java/${packageName.replaceAll('.', '/')}/${name}.java`, text];
}
