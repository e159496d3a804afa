import { layOut } from './layOut';
import type { LayoutRequest } from './plan';

self.onmessage = ({ data }: MessageEvent<LayoutRequest>) =>
  self.postMessage(layOut(data.plan, data.aspect, data.before));
