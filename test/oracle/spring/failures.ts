import type { Expectation, Fixture } from '../../support/fixture';
import { isSameLine, pointsAt } from './locate';
import type { Application, Failure } from './report';

const NO_BEAN = /^NoSuchBeanDefinitionException/m;
/** A clash where the methods give one bean name, and a rejected declaration where they do not. */
const OVERLOADS = /overloaded @Bean methods/;
const WRONG_TYPE = /^(BeanNotOfRequiredType|ConversionNotSupported)Exception|Could not convert argument value/m;

/** For each diagnostic code, what Spring throws. */
const CAUSES: Record<string, RegExp[]> = {
  'missing-bean': [NO_BEAN, /depends on missing bean/],
  'ambiguous-bean': [/^NoUniqueBeanDefinitionException/m],
  'duplicate-bean-name': [
    /^(ConflictingBeanDefinition|BeanDefinitionOverride)Exception/m,
    /is already used in this|illegally overridden|clashes with bean name|points back to the same bean/,
    OVERLOADS,
  ],
  'circular-dependency': [/^(BeanCurrentlyInCreationException|StackOverflowError)/m, /Circular depends-on/],
  'scope-mismatch': [/^ScopeNotActiveException/m],
  'bean-type-mismatch': [WRONG_TYPE],
  'broad-bean-type': [NO_BEAN],
  'jdk-proxy-injection': [WRONG_TYPE, NO_BEAN],
  'missing-callback': [/Could not find an? (init|destroy) method/],
  'early-field-read': [/^NullPointerException/m],
};

/** These are reported on a point, which must be one that Spring was serving when it failed. */
const ON_A_POINT = ['missing-bean', 'ambiguous-bean', 'circular-dependency', 'scope-mismatch', 'broad-bean-type'];

/** Each real failure needs an expected error of its cause, and each expected error a real failure. */
export function judgeFailures(fixture: Fixture, applications: Application[]): string[] {
  const errors = findingsOf(fixture, 'error');
  const failures = applications.flatMap((application) => application.failures);
  const unexpected = applications.flatMap((application) =>
    application.failures.filter(
      (failure) => !errors.some((error) => explains(error, failure)) && !isForeseen(fixture, application, failure),
    ),
  );
  const unreal = errors.filter((error) => !failures.some((failure) => explains(error, failure)));
  return [
    ...unexpected.map(({ causes }) => `Spring fails, and no expected error says so: ${causes.join('\n  from ')}`),
    ...unreal.map(({ file, line, text }) => `${file}:${line} ${text}: Spring has no such failure`),
  ];
}

function findingsOf({ expectations }: Fixture, severity: string) {
  return expectations.filter(({ mark, text }) => mark === '!' && text.startsWith(`${severity} `));
}

export function explains(finding: Expectation, failure: Failure) {
  const code = finding.text.split(' ')[1];
  const matches = (causes: RegExp[] = []) => causes.some((cause) => cause.test(failure.causes.join('\n')));
  // Spring rejects declarations in too many ways to list.
  if (code === 'invalid-bean') return matches([OVERLOADS]) || !Object.values(CAUSES).some(matches);
  const places = failure.path.flatMap(({ place }) => place ?? []);
  const isLocated = ON_A_POINT.includes(code) && finding.file.endsWith('.java') && failure.path.at(-1)?.place;
  const suspects = code === 'circular-dependency' || code === 'scope-mismatch' ? places : places.slice(-1);
  return matches(CAUSES[code]) && (!isLocated || suspects.some((place) => isSameLine(place, finding)));
}

/** Failures that Beanlens does not call errors: a library or unknown code may supply the bean, or a profile would. */
function isForeseen(fixture: Fixture, application: Application, failure: Failure) {
  const awaitsProfile =
    !fixture.options.has('profiles') && /@Profile|profile=/.test([...fixture.files.values()].join());
  const warnings = findingsOf(fixture, 'warning').filter(({ text }) => /missing-bean|ambiguous-bean/.test(text));
  if (awaitsProfile && warnings.some((warning) => explains(warning, failure))) return true;

  const site = JSON.stringify(failure.path.at(-1));
  return (
    NO_BEAN.test(failure.causes.join('\n')) &&
    fixture.expectations
      .filter(({ mark, text }) => mark === '?' && /-> (external|conditional|unknown)\b/.test(text))
      .flatMap((expectation) => pointsAt(fixture, application, expectation, expectation.text.split(' ')[0]))
      .some((point) => JSON.stringify(point.site) === site)
  );
}
