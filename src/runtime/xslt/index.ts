export * from './constructors.ts';
export * from './entry.ts';
export * from './features.ts';
export * from './memoize.ts';
export { constructedAttributeName, constructedElementName } from './names.ts';
export * from './parameters.ts';
export * from './rules.ts';
export * from './siblings.ts';
