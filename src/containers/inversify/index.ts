import type { ContainerKind } from '../containerKind';

export const inversify: ContainerKind = { name: 'Inversify', resolve: () => [] };
