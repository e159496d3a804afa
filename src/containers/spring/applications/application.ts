import type { Note, Place } from '../../../model/place';
import type { Declaration, Language } from '../../../model/types';
import type { Classpath } from '../../../workspace/modules';
import type { Loader } from '../registry/loader';

/** One container that the workspace starts, and how it is filled. */
export interface Application {
  readonly name: string;
  readonly place?: Place;
  readonly language: Language;
  readonly classpath: Classpath;
  readonly isBoot: boolean;
  /** Comes earlier in the same list of applications. */
  readonly parent?: Application;
  readonly isTest?: boolean;
  /** Set by the starting code. The user's choice of profiles still wins over `spring.profiles.active` here. */
  readonly properties?: Readonly<Record<string, string>>;
  /** Profiles that nothing overrides, as a test's. */
  readonly fixedProfiles?: readonly string[];
  /** Annotations on beans are ignored until the XML switches them on. */
  readonly isXmlOnly?: boolean;
  /** A plain `BeanFactory` creates nothing until asked. */
  readonly isLazy?: boolean;
  /** Set when the container is completed elsewhere, so that what it lacks is no error. */
  readonly completedElsewhere?: Note;
  /** Narrows Boot's scan, as a test slice does. */
  admits?(component: Declaration): boolean;
  /** Gives the container its first definitions. */
  load(loader: Loader): void;
  /** Changes the definitions once all are loaded, as mocks do. */
  adjust?(loader: Loader): void;
}
