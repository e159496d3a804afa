import type { ContainerKind } from '../containerKind';

export const spring: ContainerKind = { name: 'Spring', resolve: () => [] };
