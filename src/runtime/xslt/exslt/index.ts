export * from './common.ts';
export * from './date-arithmetic.ts';
export * from './date-components.ts';
export * from './dynamic.ts';
export * from './math.ts';
export * from './sets.ts';
export * from './strings.ts';
