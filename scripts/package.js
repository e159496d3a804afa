import { packageExtension } from './editor/vsix.js';

const vsix = await packageExtension();
console.log(`Install it with: code --install-extension "${vsix}"`);
