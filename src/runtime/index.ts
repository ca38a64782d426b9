// The one door into the runtime: generated code reaches everything by a name exported here.
export * from './functions/index.ts';
export * from './operations.ts';
export * from './serialize/index.ts';
export * from './validation.ts';
export * from './values/index.ts';
export * from './xquery/index.ts';
export * from './xslt/index.ts';
