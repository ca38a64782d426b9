// `xjit/runtime-schema`: what a module also imports if it has a schema.
import { INPUT_VALIDATOR } from '../api/schemas.ts';
import { rebuildSchema } from '../schema/recipe.ts';

export const schemaSupport = { rebuildSchema, validator: INPUT_VALIDATOR };
