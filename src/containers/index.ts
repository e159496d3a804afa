import type { ContainerKind } from './containerKind';
import { inversify } from './inversify';
import { nest } from './nest';
import { spring } from './spring';
import { tsyringe } from './tsyringe';

export const CONTAINER_KINDS: readonly ContainerKind[] = [spring, nest, inversify, tsyringe];
