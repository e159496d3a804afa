import type { ContainerKind } from '../containerKind';

export const tsyringe: ContainerKind = { name: 'tsyringe', resolve: () => [] };
