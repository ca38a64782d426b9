export { endCopy, startCopy } from './output/copy.ts';
export { Output } from './output/output.ts';
