// The one door into the runtime: generated code reaches everything by a name exported here.
export * from './functions/index.ts';
export * from './operations.ts';
export * from './values/index.ts';
