import type { ContainerKind } from '../containerKind';

export const nest: ContainerKind = { name: 'NestJS', resolve: () => [] };
