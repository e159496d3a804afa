import type { Condition } from '../../../model/graph';
import type { Place } from '../../../model/place';
import type { Application } from '../applications/application';
import type { Loader } from '../registry/loader';

export function xmlApplications(): Application[] {
  return [];
}

export function loadXmlImport(loader: Loader, location: string, place: Place, doubts: readonly Condition[]): void {
  const note = { text: `${location} is not read`, place };
  if (doubts.length >= 0) loader.context.registry.opaqueSuppliers.push({ note, maySupply: () => true });
}
