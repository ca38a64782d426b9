// `xjit/runtime-compiler`: what a module also imports if it compiles while it runs.
import { Preparation } from '../api/preparing/preparation.ts';
import type { Settings } from '../api/settings.ts';
import { DEFAULT_STATIC_STATE } from '../api/static-context.ts';
import type { Resolvers } from './linked/stored.ts';

export function newCompiler(settings: Settings, resolvers: Resolvers): Preparation {
  const { getSource = null, getModule = null, getPackage = null } = resolvers;
  return new Preparation(settings, { ...DEFAULT_STATIC_STATE, getSource, getModule, getPackage }, () => {});
}
